// The way in, from users' files to a checked scenario or plan:
//   formats/    bytes become sheets of cells, or JSON, which needs none of the rest
//   recognise/  each sheet's headers say which table it is, and the tables say which kind
//   rows/       each sheet becomes its table's rows, with cells/ reading the single values
//   assemble/   runs the last two, has the kind build from the rows, and reports each fault at its cell
// All but formats/ is loaded only when a file turns out to hold a table. write.ts is the way out.

import { InputError } from "../input/faults.ts";
import type { Plan, Scenario } from "../kinds/index.ts";
import { parsePlan, parseScenario } from "../parse.ts";
import type { Columns } from "./columns-schema.ts";
import { openFiles } from "./formats/open.ts";
import { mention } from "./option-names.ts";
import type { ReadOptions } from "./options.ts";
import { FileError, IS_A_RESULT, Report, refuse, type Understanding } from "./report.ts";
import type { InputFile } from "./sheet.ts";

/** Options that would change a scenario, and so must not be passed over in silence. */
const TABLES_ONLY = ["set", "firstDay", "lastDay"] as const;

function parseIn<Value>(file: string, parse: () => Value): Value {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const named = (pointer: string, detail: string): string => [file, pointer, detail].filter(Boolean).join(": ");
    throw new FileError(error.faults.map(({ pointer, detail }) => ({ pointer, detail: named(pointer, detail), file })));
  }
}

/**
 * The checked scenario that the files hold together: one JSON file, or tables in CSV, TSV, .xlsx and SSIM files.
 * @throws InputError whose faults name their file, row and column
 */
export async function readScenarioFiles(
  files: readonly InputFile[],
  options: ReadOptions = {},
): Promise<{ scenario: Scenario } & Understanding> {
  const report = new Report();
  const contents = await openFiles(files, options, report);
  if ("sheets" in contents) {
    const { scenarioFromSheets } = await import("./assemble/scenario.ts");
    return { scenario: await scenarioFromSheets(contents.sheets, options, report), ...report.understanding };
  }
  if (["status", "stopReason"].every((field) => Object.hasOwn(Object(contents.json), field)))
    refuse({ file: contents.file }, IS_A_RESULT);
  for (const option of TABLES_ONLY) {
    if (options[option] !== undefined)
      refuse({ file: contents.file }, `${mention(option)} applies to tables, and this is JSON.`, option);
  }
  return { scenario: parseIn(contents.file, () => parseScenario(contents.json)), ...report.understanding };
}

/**
 * A plan for `scenario`: JSON with a plan or a whole result, or an exported table, edited or not.
 * @throws InputError whose faults name their file, row and column
 */
export async function readPlanFile(
  file: InputFile,
  scenario: Scenario,
  options: ReadOptions = {},
): Promise<{ plan: Plan } & Understanding> {
  const report = new Report();
  const contents = await openFiles([file], options, report);
  if ("json" in contents)
    return { plan: parseIn(file.name, () => parsePlan(contents.json, scenario)), ...report.understanding };
  const { planFromSheets } = await import("./assemble/plan.ts");
  return { plan: await planFromSheets(contents.sheets, scenario, options, report), ...report.understanding };
}

/**
 * What each column of these files is taken for, even if they cannot be read yet. JSON has no columns.
 * @throws InputError if a file cannot be opened
 */
export async function readColumns(files: readonly InputFile[], options: ReadOptions = {}): Promise<Columns> {
  const contents = await openFiles(files, options, new Report());
  if ("json" in contents) return { sheets: [], tables: [] };
  return (await import("./assemble/columns.ts")).columnsOfSheets(contents.sheets, options);
}
