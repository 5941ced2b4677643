import { z } from "zod";
import { amount, count, id, minutes, text } from "../../input/fields.ts";

export const monthSchema = z.string().regex(/^\d{4}-(0[1-9]|1[0-2])$/, 'is not a month. Write it as in "2027-03".');

/** The most that `amount` allows. */
export const MAX_WEIGHT = amount.maxValue ?? Infinity;

const date = z.iso.date('is not a day of the calendar. Write a real date as in "2027-03-01".');

/** Part-time staff may count as fractions. Shares are divided by, so they must not all but vanish. */
const headcount = z
  .number()
  .min(0)
  .max(1_000_000)
  .refine((value) => value <= 0 || value >= 0.01, "should be 0 or at least 0.01.");

const attendantsSchema = z.union(
  [headcount, z.record(id, headcount)],
  'should be a number, or a number for each service as in {"domestic": 115}.',
);

const absenceSchema = z.strictObject({
  first: date,
  last: date.describe("The last day away"),
  attendants: headcount.optional().describe("How many are away; default 1"),
  service: id.optional().describe("Default: they are taken off each service"),
});

const deskSchema = z.strictObject({
  id,
  attendants: attendantsSchema.describe("One number for all services, or one for each. Fractions are allowed"),
  attendantsByMonth: z
    .record(monthSchema, attendantsSchema)
    .optional()
    .describe("Replaces `attendants` when the scenario's `month` is one of its keys"),
  absences: z.array(absenceSchema).max(20_000).optional().describe("Leave, training and the like"),
});

const attributeSchema = z.union([text, z.number(), z.boolean()], "should be text, a number, or true or false.");

export const pairingSchema = z.strictObject({
  id,
  date,
  service: id.describe("What an attendant must be cleared for, such as domestic or international"),
  destination: id,
  flightMinutes: minutes,
  crewSize: count.min(1).max(1000).describe("Times `flightMinutes`, this gives the pairing's crew minutes"),
  night: z.boolean().optional(),
  aircraftType: id.optional(),
  attributes: z.record(id, attributeSchema).optional().describe("Your own fields, for criteria to measure or group on"),
  desk: id.optional().describe("Where it is now"),
  pinned: z.boolean().optional().describe("It stays on its `desk`"),
});

const criterionSchema = z.strictObject({
  name: id,
  measure: id.describe(
    "`pairings`, `nights`, `flightMinutes`, `crewMinutes`, or a numeric attribute that is never negative and counts as 0 where it is missing",
  ),
  by: id
    .optional()
    .describe("A field or attribute to group on. A pairing without it is in no group. Default: one group of all"),
  weight: amount.optional().describe("Default 1"),
  share: z
    .enum(["attendants", "equal"])
    .optional()
    .describe("Default `attendants`; `equal` gives every desk the same share"),
  scale: z.enum(["relative", "units"]).optional().describe("Default `relative`: deviations are divided by the share"),
});

export const scenarioSchema = z.strictObject({
  kind: z.literal("crew"),
  name: text.optional(),
  objective: z.enum(["squared", "linear"]).optional().describe("How deviations are added up; default `squared`"),
  desks: z.array(deskSchema).min(1).max(200),
  pairings: z.array(pairingSchema).max(200_000),
  month: monthSchema.optional().describe("Only the pairings of this month, as in 2027-03, are shared out"),
  maxMoves: count.optional().describe("How many pairings may leave their `desk`"),
  moveCost: amount
    .optional()
    .describe(
      "What each such move adds to the objective; default 0. With neither this nor `maxMoves`, most pairings will move",
    ),
  holdBack: z
    .strictObject({ before: date.optional(), share: z.number().min(0).max(1).optional() })
    .optional()
    .describe("Unpinned pairings before that date, and more up to that share of all, are left for later"),
  criteria: z
    .array(criterionSchema)
    .max(32)
    .optional()
    .describe("What counts as fair. Default: hours, nights, destinations and days"),
});

export type CrewScenario = z.infer<typeof scenarioSchema>;
export type Desk = z.infer<typeof deskSchema>;
export type Absence = z.infer<typeof absenceSchema>;
export type Pairing = z.infer<typeof pairingSchema>;
export type Criterion = z.infer<typeof criterionSchema>;

/** Counts are in units, because on a relative scale the busiest group would absorb all imbalance. */
export const DEFAULT_CRITERIA: readonly Criterion[] = [
  { name: "hours", measure: "crewMinutes", by: "service", weight: 10_000 },
  { name: "nights", measure: "nights", by: "service", scale: "units" },
  { name: "destinations", measure: "pairings", by: "destination", scale: "units" },
  { name: "days", measure: "pairings", by: "date", scale: "units" },
];

export const planSchema = z.object({
  assignments: z.array(z.object({ pairing: id, desk: id })),
  heldBack: z.array(id).optional().describe("The pairings left for later"),
});

export type CrewPlan = z.infer<typeof planSchema>;
