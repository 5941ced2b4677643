import { buffer } from "node:stream/consumers";
import { Parser } from "saxen";
import { type Entry, fromBufferPromise } from "yauzl";
import { refuse } from "../report.ts";
import type { InputFile } from "../sheet.ts";

/** About three times what the largest scenario needs. */
const MAX_UNPACKED_MEGABYTES = 100;
const MAX_PARTS = 5000;

export interface XmlListener {
  /** Names come without their namespace prefix. */
  open?(name: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** Walks an XML part of a workbook, if it is there. */
export type ReadPart = (path: string, listener: XmlListener) => Promise<boolean>;

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** saxen's own decoder cuts a character beyond U+FFFF to 16 bits. */
function decodeEntities(text: string): string {
  return text.replace(/&(?:#(x[\da-fA-F]+|\d+)|(amp|lt|gt|quot|apos));/g, (_, code: string, name: string) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

function walk(xml: string, listener: XmlListener): void {
  const parser = new Parser();
  parser.on("openTag", (name, attributes) =>
    listener.open?.(localName(name), (wanted) => {
      const all = attributes();
      // A sheet's r:id is the one attribute with a prefix that we need, and writers choose the prefix.
      const value =
        all[wanted] ?? (wanted === "id" ? all[Object.keys(all).find((key) => key.endsWith(":id")) ?? ""] : undefined);
      return value === undefined ? undefined : decodeEntities(value);
    }),
  );
  parser.on("text", (text) => listener.text?.(decodeEntities(text)));
  parser.on("cdata", (text) => listener.text?.(text));
  parser.on("closeTag", (name) => listener.close?.(localName(name)));
  parser.on("error", (error) => {
    throw error;
  });
  parser.parse(xml);
}

/**
 * Opens a workbook's zip archive. Sizes are checked before anything is unpacked, and yauzl stops a part that
 * outgrows the size that it declares.
 * @throws InputError if it would unpack to an absurd size
 */
export async function openArchive({ name, bytes }: InputFile): Promise<ReadPart> {
  const tooLarge = (): never =>
    refuse(
      { file: name },
      `The workbook unpacks to more than ${MAX_UNPACKED_MEGABYTES} MB. Copy the tables into a new one.`,
    );
  const zip = await fromBufferPromise(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  if (zip.entryCount > MAX_PARTS) refuse({ file: name }, `The workbook has more than ${MAX_PARTS} parts.`);
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);

  let allowance = MAX_UNPACKED_MEGABYTES * 1e6;
  const declared = [...entries].filter(([path]) => /(worksheets\/[^/]*|sharedstrings)\.xml$/.test(path));
  if (declared.reduce((total, [, entry]) => total + entry.uncompressedSize, 0) > allowance) tooLarge();
  return async (path, listener) => {
    const entry = entries.get(path.toLowerCase());
    if (entry === undefined) return false;
    // Counted again here, since parts may have any name and many sheets may share one.
    allowance -= entry.uncompressedSize;
    if (allowance < 0) tooLarge();
    const xml = await buffer(await zip.openReadStreamPromise(entry));
    walk(new TextDecoder(xml[0] === 0xff ? "utf-16le" : "utf-8").decode(xml), listener);
    return true;
  };
}
