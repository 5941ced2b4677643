import { z } from "zod";

const spreadSchema = z.object({
  meanSpread: z.number().describe("A group's spread is the most pairings that a desk has of it, less the fewest"),
  maxSpread: z.number(),
  maxDeviation: z.number().describe("The furthest that a desk is from its share of a group, in pairings"),
});

const workloadSchema = z.object({
  pairings: z.number(),
  nights: z.number(),
  flightMinutes: z.number(),
  crewMinutes: z.number(),
});

const deskTotalsSchema = z.object({
  desk: z.string(),
  ...workloadSchema.shape,
  services: z.array(
    z.object({
      service: z.string(),
      attendants: z.number().describe("With absences, the mean over the days, each weighted by its crew minutes"),
      ...workloadSchema.shape,
      hoursPerAttendant: z.number().nullable().describe("Null where the desk has no attendants for the service"),
    }),
  ),
});

const scale = z.enum(["relative", "units"]);

export const criterionScoreSchema = z.object({
  name: z.string(),
  scale: scale.describe("On the `relative` scale, a deviation of 0.01 is 1% of the share"),
  weight: z.number(),
  imbalance: z
    .number()
    .describe("The sum of squared or absolute deviations. Times `weight`, its part of the objective"),
  meanDeviation: z.number(),
  maxDeviation: z.number(),
});

export const metricsSchema = z.object({
  assigned: z.number(),
  heldBack: z.number(),
  moved: z.number().describe("Pairings that left their `desk`"),
  hours: z
    .array(z.object({ service: z.string(), meanPercent: z.number(), maxPercent: z.number() }))
    .describe("How far the desks are from their shares of crew hours"),
  nights: spreadSchema,
  destinations: spreadSchema,
  days: spreadSchema,
  criteria: z.array(criterionScoreSchema),
  desks: z.array(deskTotalsSchema),
});

const balanceTableSchema = z.object({
  name: z.string(),
  measure: z.string(),
  by: z.string().nullable(),
  scale,
  groups: z
    .array(
      z.object({
        group: z.string(),
        amounts: z.array(z.number()),
        shares: z.array(z.number()),
        deviations: z.array(z.number().nullable()).describe("Signed, on the table's scale; null where the share is 0"),
      }),
    )
    .describe("Each list has one entry a desk, in the order of `metrics.desks`"),
});

export const detailsSchema = z.object({
  balance: z
    .array(balanceTableSchema)
    .describe("A table for each criterion, then for each default criterion that these do not cover"),
  moves: z
    .array(z.object({ pairing: z.string(), from: z.string(), to: z.string() }))
    .describe("The pairings that left their `desk`"),
  orders: z
    .array(z.object({ order: z.number(), name: z.string(), objective: z.number() }))
    .optional()
    .describe("From `ea2`: what each of its four orders scored"),
  boundGivenHeldBack: z
    .number()
    .optional()
    .describe("Where `holdBack.share` leaves a choice: no plan that holds back the same pairings scores less"),
});

export type CrewMetrics = z.infer<typeof metricsSchema>;
export type CrewDetails = z.infer<typeof detailsSchema>;
export type BalanceTable = z.infer<typeof balanceTableSchema>;
export type CriterionScore = z.infer<typeof criterionScoreSchema>;
export type DeskTotals = z.infer<typeof deskTotalsSchema>;
export type Spread = z.infer<typeof spreadSchema>;
export type Workload = z.infer<typeof workloadSchema>;
