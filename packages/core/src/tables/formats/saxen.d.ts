/** The part of saxen that we use; it ships no types. */
declare module "saxen" {
  export class Parser {
    on(event: "openTag", listener: (name: string, attributes: () => Record<string, string>) => void): void;
    on(event: "closeTag" | "text" | "cdata", listener: (nameOrText: string) => void): void;
    on(event: "error", listener: (error: Error) => void): void;
    parse(xml: string): void;
  }
}
