import { z } from "zod";

export const metricsSchema = z.object({
  flights: z.number(),
  aircraftUsed: z.number().describe("Aircraft with at least one flight"),
  busyMinutes: z.number().describe("The flights' minutes, summed"),
  waitMinutes: z.number().describe("From each flight's release to its start, summed"),
  utilization: z.number().describe("busyMinutes / (aircraft × makespan)"),
});

/** A result has no fields beyond the plan and the metrics. */
export const detailsSchema = z.object({});

export type MakespanMetrics = z.infer<typeof metricsSchema>;
export type MakespanDetails = object;
