import { crc32, deflateRawSync } from "node:zlib";
import { InputError } from "../../input/faults.ts";
import type { ReadOptions } from "../options.ts";
import { readScenarioFiles } from "../read.ts";
import type { FileFault } from "../report.ts";
import type { InputFile } from "../sheet.ts";

type Content = string | Uint8Array;

export function file(content: Content, name = "a.csv"): InputFile {
  return { name, bytes: typeof content === "string" ? Buffer.from(content) : content };
}

/** Reads files called a.csv, b.csv and so on: names that say nothing. */
export async function read(contents: Content | Content[], options: ReadOptions = {}) {
  const files = (Array.isArray(contents) ? contents : [contents]).map((each, index) =>
    file(each, `${"abcdefgh"[index]}.csv`),
  );
  const { scenario, ...understanding } = await readScenarioFiles(files, options);
  return { scenario: scenario as never, ...understanding, codes: understanding.assumptions.map(({ code }) => code) };
}

/** The faults of a reading that must fail. */
export async function faultsOf(reading: Promise<unknown>): Promise<FileFault[]> {
  const outcome = await reading.catch((error) => error);
  if (outcome instanceof InputError) return outcome.faults;
  throw outcome instanceof Error ? outcome : new Error(`It was read as ${JSON.stringify(outcome)}`);
}

/** A zip archive. `declaredSize` makes its parts lie about how large they are. */
export function zip(parts: Record<string, Content>, declaredSize?: (size: number) => number): Buffer {
  const [locals, directory]: Buffer[][] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(parts)) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(data, { level: 1 });
    const fields = Buffer.alloc(26);
    fields.writeUInt16LE(20, 0);
    fields.writeUInt16LE(8, 4);
    fields.writeUInt32LE(crc32(data), 10);
    fields.writeUInt32LE(packed.length, 14);
    fields.writeUInt32LE(declaredSize?.(data.length) ?? data.length, 18);
    fields.writeUInt16LE(name.length, 22);
    const rest = Buffer.alloc(14);
    rest.writeUInt32LE(offset, 10);
    directory.push(Buffer.from("504b01021400", "hex"), fields, rest, name);
    locals.push(Buffer.from("504b0304", "hex"), fields, name, packed);
    offset += 30 + name.length + packed.length;
  }
  const end = Buffer.alloc(22);
  end.write("504b0506", "hex");
  for (const at of [8, 10]) end.writeUInt16LE(Object.keys(parts).length, at);
  end.writeUInt32LE(Buffer.concat(directory).length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...locals, ...directory, end]);
}

/** Text, a number, a number in a format, or a cell's own XML. */
export type TestCell = string | number | [number, format: string] | { xml: string } | null;

interface TestSheet {
  rows: TestCell[][];
  /** Attributes of the sheet's entry in the workbook. */
  attributes?: string;
  /** XML after the rows. */
  after?: string;
}

/** The parts of a workbook, written by hand so that a test decides every byte. */
export function workbookParts(
  sheets: Record<string, TestSheet | TestCell[][]>,
  properties = "",
): Record<string, string> {
  const formats: string[] = [];
  const toXml = (cell: TestCell): string => {
    if (cell === null) return "<c/>";
    if (typeof cell === "string") return `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
    if (typeof cell === "number") return `<c><v>${cell}</v></c>`;
    return "xml" in cell ? cell.xml : `<c s="${formats.push(cell[1])}"><v>${cell[0]}</v></c>`;
  };
  const relation = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;
  const listed = Object.entries(sheets).map(([name, sheet]) => ({
    name,
    ...(Array.isArray(sheet) ? { rows: sheet } : sheet),
  }));
  const worksheets = listed.map(({ rows, after = "" }, index) => [
    `xl/worksheets/${index}.xml`,
    `<worksheet><sheetData>${rows.map((cells) => `<row>${cells.map(toXml).join("")}</row>`).join("")}</sheetData>${after}</worksheet>`,
  ]);
  const entries = listed.map(
    ({ name, attributes = "" }, index) => `<sheet name="${name}" r:id="s${index}" ${attributes}/>`,
  );
  const relations = listed.map((_, index) => relation(`s${index}`, "worksheet", `worksheets/${index}.xml`));
  const codes = formats.map((code, index) => `<numFmt numFmtId="${164 + index}" formatCode='${code}'/>`);
  const styles = formats.map((_, index) => `<xf numFmtId="${164 + index}"/>`);
  return {
    "_rels/.rels": `<Relationships>${relation("w", "officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/workbook.xml": `<workbook><workbookPr ${properties}/><sheets>${entries.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${relations.join("")}${relation("f", "styles", "/xl/styles.xml")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts>${codes.join("")}</numFmts><cellXfs><xf/>${styles.join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(worksheets),
  };
}

export const workbook = (...args: Parameters<typeof workbookParts>): Buffer => zip(workbookParts(...args));
