import { z } from "zod";
import { fault } from "../input/faults.ts";
import { validate } from "../input/validate.ts";
import { kindNames } from "../kinds/index.ts";
import type { ReadOptionName } from "./option-names.ts";

const day = z.iso.date("should be a date, as in 2027-03-01.");
const numberForm = z.enum(["hhmm", "minutes"]);
const pairs = z.array(z.string().includes("=", "should have the form name=value."));

/** What a user can say about their files. An upload's fields have these names. */
export const readOptionsSchema = z
  .strictObject({
    kind: z.enum(kindNames).describe("The kind, where the headers suit more than one"),
    map: pairs.describe('"Header=field" names a column; "Header=" leaves one out'),
    set: pairs.describe('"setting=value", as in "ferries=network" or "costs.swap=100"'),
    skip: z.array(z.string()).describe("Sheets of a workbook to leave out, by name"),
    timezone: z
      .string()
      .describe('The zone of times with no offset, as in UTC or Europe/Lisbon; "local" for each airport\'s own'),
    repeatedTime: z.enum(["earlier", "later"]).describe("Which is meant of a local time that occurs twice"),
    dateOrder: z.enum(["dmy", "mdy", "ymd"]).describe("How to read 03/04/2027"),
    date: day.describe("The day of times that have none"),
    firstDay: day.describe("Leave out flights or pairings before this day"),
    lastDay: day.describe("Leave out flights or pairings after this day"),
    times: numberForm.describe("Whether the time 830 is 08:30 or 830 minutes, where nothing else tells"),
    durations: numberForm.describe("Whether the duration 115 is 1:15 or 115 minutes, where nothing else tells"),
    decimal: z.enum(["point", "comma"]).describe("The decimal mark, to read 1,250 or 1.250"),
    encoding: z.string().describe("The encoding of text files, as in windows-1250"),
  } satisfies Record<ReadOptionName, z.ZodType>)
  .partial();
export type ReadOptions = z.infer<typeof readOptionsSchema>;

/** @throws InputError with pointers into the options */
export function parseReadOptions(input: unknown): ReadOptions {
  return validate(readOptionsSchema, input, ({ firstDay, lastDay }) =>
    firstDay !== undefined && lastDay !== undefined && lastDay < firstDay
      ? [fault(["lastDay"], `${lastDay} is before the first day, ${firstDay}.`)]
      : [],
  );
}

/** The pairs in `map` or `set`. An entry is several, as in "a=b,c=d", only if each part between its commas is one. */
export function splitPairs(entries: readonly string[] = []): [string, string][] {
  return entries
    .flatMap((entry) => (entry.split(",").every((part) => part.includes("=")) ? entry.split(",") : entry))
    .map((pair) => [pair.slice(0, pair.indexOf("=")).trim(), pair.slice(pair.indexOf("=") + 1).trim()]);
}
