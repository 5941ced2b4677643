// Every file that a command reads comes through here.
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import type { Plan, Scenario } from "@airside/core";
import { counted, formatNumber, formatTable, printable } from "@airside/core/common/format";
import { groupBy } from "@airside/core/common/lists";
import { readPlanFile, readScenarioFiles } from "@airside/core/tables/read";
import { describePlace, listSome, type Preview, type Understanding } from "@airside/core/tables/report";
import type { InputFile } from "@airside/core/tables/sheet";
import { UsageError } from "./failure.ts";
import { type FileFlags, readOptionsFrom } from "./file-flags.ts";
import { withFlags } from "./flag-names.ts";

const IGNORED_SHOWN = 40;

const READ_FAILURES: Record<string, string> = {
  ENOENT: "There is no such file.",
  EISDIR: "This is a folder. Name the files in it.",
  EACCES: "You have no permission to read it.",
};

function nameOf(file: string): string {
  return file === "-" ? "standard input" : file;
}

async function readBytes(file: string): Promise<Buffer> {
  try {
    return await (file === "-" ? buffer(process.stdin) : readFile(file));
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UsageError(`${nameOf(file)}: ${READ_FAILURES[code] ?? message}`);
  }
}

async function load(file: string): Promise<InputFile> {
  return { name: nameOf(file), bytes: await readBytes(file) };
}

function previewLines({ table, header, rows }: Preview): string[] {
  return [
    `The first ${table}, as they were understood:`,
    ...formatTable([header, ...rows]).map((line) => `  ${line}`),
    "",
  ];
}

/** On standard error, so that it never mixes with JSON. */
function tell({ tables, ignoredColumns, assumptions, preview }: Understanding): void {
  const ignored = groupBy(ignoredColumns, ({ file, sheet }) => describePlace({ file, sheet }));
  const lines = [
    ...tables.map(({ table, rows, kept, ...place }) => {
      const outcome =
        kept === undefined ? "" : kept < rows ? `, ${formatNumber(kept)} kept` : `, which give ${formatNumber(kept)}`;
      return `Read ${describePlace(place)} as ${table}: ${counted(rows, "row")}${outcome}.`;
    }),
    ...Array.from(ignored, ([place, columns]) => {
      const names = columns.map(({ column }) => column);
      return `Ignored in ${place}: ${listSome(names, IGNORED_SHOWN)}.`;
    }),
    ...assumptions.map(({ detail }) => `Note: ${withFlags(detail)}`),
    ...(preview ? previewLines(preview) : []),
  ];
  for (const line of lines) console.error(printable(line));
}

/** The one checked scenario that the files hold together. "-" is standard input. */
export async function readScenario(files: string[], flags: FileFlags = {}): Promise<Scenario> {
  const options = await readOptionsFrom(flags);
  const { scenario, ...understanding } = await readScenarioFiles(await Promise.all(files.map(load)), options);
  tell(understanding);
  return scenario;
}

/** A plan for the scenario, from a file that holds a plan, a whole result or an export of one. */
export async function readPlan(file: string, scenario: Scenario, flags: FileFlags): Promise<Plan> {
  const { plan, ...understanding } = await readPlanFile(await load(file), scenario, await readOptionsFrom(flags));
  tell(understanding);
  return plan;
}
