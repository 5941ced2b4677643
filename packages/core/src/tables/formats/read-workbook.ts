import { posix } from "node:path";
import { InputError } from "../../input/faults.ts";
import { type Report, refuse } from "../report.ts";
import { type Cell, type InputFile, placeIn, type Sheet, SPREADSHEET_EPOCH, textCell } from "../sheet.ts";
import { openArchive, type ReadPart } from "./archive.ts";
import { readNumberFormats } from "./number-formats.ts";
import { readWorksheet, TextGatherer } from "./worksheet.ts";

const MAX_CELLS = 10_000_000;
/** 1 January 1904, from which workbooks made on old Macs count. */
const MAC_EPOCH = SPREADSHEET_EPOCH + 1462;

interface Relation {
  id: string | undefined;
  type: string;
  path: string;
}

async function readRelations(read: ReadPart, owner: string): Promise<Relation[]> {
  const folder = posix.dirname(owner);
  const relations: Relation[] = [];
  await read(posix.join(folder, "_rels", `${posix.basename(owner)}.rels`), {
    open(name, attribute) {
      if (name !== "Relationship") return;
      const path = posix.resolve("/", folder, attribute("Target") ?? "").slice(1);
      relations.push({ id: attribute("Id"), type: posix.basename(attribute("Type") ?? ""), path });
    },
  });
  return relations;
}

async function readStrings(read: ReadPart, path: string): Promise<Cell[]> {
  const gatherer = new TextGatherer();
  const strings: Cell[] = [];
  await read(path, {
    open: (name) => gatherer.open(name),
    text: (text) => gatherer.text(text),
    close(name) {
      gatherer.close(name);
      if (name === "si") strings.push(textCell(gatherer.take()));
    },
  });
  return strings;
}

async function readSheets(file: InputFile, report: Report): Promise<Sheet[]> {
  const read = await openArchive(file);
  const pathOf = (relations: Relation[], type: string): string =>
    relations.find((each) => each.type === type)?.path ?? "";
  const main = pathOf(await readRelations(read, ""), "officeDocument");
  if (!main.endsWith("workbook.xml"))
    refuse({ file: file.name }, "This is not an .xlsx workbook. Save it as .xlsx or CSV.");

  const relations = await readRelations(read, main);
  const worksheets = new Map(relations.filter(({ type }) => type === "worksheet").map(({ id, path }) => [id, path]));
  const listed: { sheet: Sheet; path: string }[] = [];
  let epoch = SPREADSHEET_EPOCH;
  await read(main, {
    open(name, attribute) {
      if (name === "workbookPr" && ["1", "true"].includes(attribute("date1904") ?? "")) epoch = MAC_EPOCH;
      const path = name === "sheet" ? worksheets.get(attribute("id")) : undefined;
      if (path === undefined) return;
      const sheet: Sheet = { file: file.name, name: attribute("name") || "?", rows: [] };
      if ((attribute("state") ?? "visible") === "visible") listed.push({ sheet, path });
      else report.assume(placeIn(sheet), "ignoredSheet", "It is hidden, and was left out.");
    },
  });
  const strings = await readStrings(read, pathOf(relations, "sharedStrings"));
  const formats = await readNumberFormats(read, pathOf(relations, "styles"), epoch);
  const parts = { read, strings, formats, allowance: MAX_CELLS };
  for (const { sheet, path } of listed) await readWorksheet(sheet, path, parts, report);
  return listed.map(({ sheet }) => sheet).filter(({ rows }) => rows.length > 0);
}

/**
 * The visible sheets of an .xlsx workbook that hold anything. The libraries for this hide what a safe reading needs:
 * error cells, formulas with no value, number formats and merged cells.
 * @throws InputError if it is damaged or too large
 */
export async function readWorkbook(file: InputFile, report: Report): Promise<Sheet[]> {
  try {
    return await readSheets(file, report);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = (error as Error).message.split(/[.\n]/)[0].slice(0, 80);
    return refuse({ file: file.name }, `The workbook is damaged or cut short (${cause}). Save it again.`);
  }
}
