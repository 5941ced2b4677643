import { z } from "zod";

export const metricsSchema = z.object({
  aircraft: z.number(),
  teamsUsed: z.number(),
  longestQueue: z.number().describe("The most aircraft that one team serves"),
  lateAircraft: z.number().describe("Those that end after `dueAt`; for `priority`, that stand behind their priority"),
  rounds: z.number().optional().describe("For `priority`: the last position in use"),
  totalDelayMinutes: z.number().optional().describe("For `weightedDelay`: without the weights"),
  maxDelayMinutes: z.number().optional().describe("For `weightedDelay`"),
  makespanMinutes: z.number().optional().describe("For `weightedDelay`: from `now` until the last work ends"),
});

export type MaintenanceMetrics = z.infer<typeof metricsSchema>;

export const detailsSchema = z.object({
  commonCapacity: z.number().optional().describe("For `priority`: the capacity given to the teams that state none"),
});

export type MaintenanceDetails = z.infer<typeof detailsSchema>;
