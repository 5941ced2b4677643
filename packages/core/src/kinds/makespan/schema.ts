import { z } from "zod";
import { count, id, MAX_MINUTES, minutes, text } from "../../input/fields.ts";

const MAX_AIRCRAFT = 5000;
const MAX_FLIGHTS = 50_000;

/** Takes a valid row some twenty times as fast as its schema would, and leaves any other to the schema. */
function parseRow(row: unknown): (number | null)[] | typeof z.INVALID {
  if (!Array.isArray(row) || row.length > MAX_FLIGHTS) return z.INVALID;
  for (let flight = 0; flight < row.length; flight++) {
    const cell = row[flight];
    if (cell !== null && !(Number.isInteger(cell) && cell >= 0 && cell <= MAX_MINUTES)) return z.INVALID;
  }
  return row.slice();
}

const matrix = z.array(z.withParser(z.array(minutes.nullable()).max(MAX_FLIGHTS), parseRow)).max(MAX_AIRCRAFT);

export const scenarioSchema = z.strictObject({
  kind: z.literal("makespan"),
  name: text.optional(),
  minutes: matrix
    .min(1)
    .describe(
      "A row for each aircraft, with each flight's length on it, ground time included, or null if it is not allowed",
    ),
  release: z
    .union([z.array(minutes).max(MAX_FLIGHTS), matrix], "should be a list of minutes, or one such list an aircraft.")
    .optional()
    .describe("Each flight's earliest start, or such a row for each aircraft. Default 0, which null means too"),
  minFlights: z
    .array(count)
    .max(MAX_AIRCRAFT)
    .optional()
    .describe("For each aircraft, the fewest flights that it takes"),
  maxFlights: z.array(count).max(MAX_AIRCRAFT).optional().describe("For each aircraft, the most"),
  aircraft: z.array(id).max(MAX_AIRCRAFT).optional().describe('Ids; default "1", "2" and so on'),
  flights: z.array(id).max(MAX_FLIGHTS).optional().describe('Ids; default "1", "2" and so on'),
});

export type MakespanScenario = z.infer<typeof scenarioSchema>;

const assignmentSchema = z.object({ flight: id, aircraft: id, start: z.int(), end: z.int() });
export type Assignment = z.infer<typeof assignmentSchema>;

export const planSchema = z.object({
  assignments: z
    .array(assignmentSchema)
    .describe("By aircraft, then by time. Each aircraft flies in release order, and as early as it can"),
});
export type MakespanPlan = z.infer<typeof planSchema>;
