// What reading tells the user: the tables that it found, what it assumed, and the faults at their places.
import { z } from "zod";
import { InputError, quote } from "../input/faults.ts";
import type { Place } from "./sheet.ts";

const placeShape = {
  file: z.string().optional(),
  sheet: z.string().optional(),
  row: z.int().optional().describe("As a spreadsheet numbers it"),
  column: z.string().optional().describe("Its header, as written"),
};

const previewSchema = z
  .object({ table: z.string(), header: z.array(z.string()), rows: z.array(z.array(z.string())) })
  .describe("The first rows of the main table as they were understood");
export type Preview = z.infer<typeof previewSchema>;

const keptSchema = z.int().optional().describe("How many entries came of the rows, if not one each");

/** How a user's files were understood. */
export const understandingSchema = z.object({
  tables: z.array(
    z.object({ table: z.string(), rows: z.int(), kept: keptSchema, file: placeShape.file, sheet: placeShape.sheet }),
  ),
  ignoredColumns: z.array(z.object({ file: placeShape.file, sheet: placeShape.sheet, column: z.string() })),
  assumptions: z.array(z.object({ code: z.string(), detail: z.string(), ...placeShape })),
  preview: previewSchema.optional(),
});
export type Understanding = z.infer<typeof understandingSchema>;

/** A fault that, if it lies in a user's file, has its place there. `detail` then opens with the place in words. */
export const fileFaultSchema = z.object({
  pointer: z.string(),
  detail: z.string(),
  ...placeShape,
  option: z.string().optional().describe("The upload's field that settles it"),
});
export type FileFault = z.infer<typeof fileFaultSchema>;

/** Bad input whose faults name their own places. */
export class FileError extends InputError {
  constructor(faults: FileFault[]) {
    super(faults);
    this.message = faults.map(({ detail }) => detail).join("\n");
  }
}

/** A place as a message gives it. */
export function describePlace({ file, sheet, row, column }: Place): string {
  return [file, sheet && `sheet ${quote(sheet)}`, row && `row ${row}`, column && `column ${quote(column)}`]
    .filter(Boolean)
    .join(", ");
}

function atPlace(place: Place, sentence: string): string {
  const where = describePlace(place);
  return where === "" ? sentence : `${where}: ${sentence}`;
}

function fileFault(place: Place, sentence: string, option?: string): FileFault {
  return { pointer: "", detail: atPlace(place, sentence), ...place, ...(option && { option }) };
}

/** @throws InputError with this one fault */
export function refuse(place: Place, sentence: string, option?: string): never {
  throw new FileError([fileFault(place, sentence, option)]);
}

/** The first few of a user's values, for a message. */
export function listSome(values: readonly unknown[], most = 8): string {
  const shown = values.slice(0, most).map(quote).join(", ");
  return values.length > most ? `${shown} and ${values.length - most} more` : shown;
}

const MAX_FAULTS = 100;

/** Gathers what one reading finds, so that a user learns of all of it at once. */
export class Report {
  readonly understanding: Understanding = { tables: [], ignoredColumns: [], assumptions: [] };
  private readonly faults: FileFault[] = [];
  private readonly said = new Set<string>();
  private readonly remarks = new Map<string, string>();

  /** Has a sentence added to the first fault in this sheet, if there is one. */
  remark({ file, sheet }: Place, sentence: string): void {
    this.remarks.set(`${file}\0${sheet}`, sentence);
  }

  /**
   * Records a fault. One that an option settles is given once a column.
   * @throws InputError when there are too many to be of use
   */
  fault(place: Place, sentence: string, option?: string, pointer = ""): void {
    // The copies of a row that repeats would each have its faults.
    if (!this.isNew(option ?? `${place.row} ${sentence}`, place)) return;
    const sheet = `${place.file}\0${place.sheet}`;
    const remark = this.remarks.get(sheet);
    this.remarks.delete(sheet);
    this.faults.push({ ...fileFault(place, remark ? `${sentence} ${remark}` : sentence, option), pointer });
    if (this.faults.length < MAX_FAULTS) return;
    this.faults.push(fileFault({}, `Stopped after ${MAX_FAULTS} faults; there may be more.`));
    this.throwFaults();
  }

  /** Records an assumption, once for each column and `subject`, at the first place where it was needed. */
  assume(place: Place, code: string, sentence: string, subject = ""): void {
    if (!this.isNew(`assumed ${code} ${subject}`, place)) return;
    this.understanding.assumptions.push({ code, detail: atPlace(place, sentence), ...place });
  }

  /** @throws InputError if there is any fault */
  throwFaults(): void {
    if (this.faults.length > 0) throw new FileError(this.faults);
  }

  private isNew(topic: string, { file, sheet, column }: Place): boolean {
    const key = `${topic}\0${file}\0${sheet}\0${column}`;
    if (this.said.has(key)) return false;
    this.said.add(key);
    return true;
  }
}

export const IS_A_RESULT =
  "This is a result, which holds a plan and no scenario. Give the files that it was solved from. A plan is evaluated, or started from, together with those.";
