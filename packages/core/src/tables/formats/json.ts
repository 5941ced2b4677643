import { refuse } from "../report.ts";

/** @throws InputError that names the line, where the parser gives a position */
export function parseJson(file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const [cause, position] = (error as Error).message.split(/(?: in JSON)? at position (\d+)/);
    const lines = position === undefined ? undefined : text.slice(0, Number(position)).split(/\r\n?|\n/);
    const where = lines ? ` at line ${lines.length}, character ${(lines.at(-1)?.length ?? 0) + 1}` : "";
    return refuse({ file }, `This is not valid JSON${where}. ${cause.replace(/\s+/g, " ")}.`);
  }
}
