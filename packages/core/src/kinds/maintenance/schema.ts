import { z } from "zod";
import { amount, count, id, minutes, text } from "../../input/fields.ts";
import { time } from "../../input/time.ts";

const workMinutes = minutes.min(1);

const teamSchema = z.strictObject({
  id,
  types: z.array(id).optional().describe("Types that it may serve. With neither this nor `aircraft`, it serves all"),
  aircraft: z.array(id).optional().describe("Aircraft that it may serve, besides those of its `types`"),
  capacity: count.optional().describe("The last position of its queue. Started work counts, and 0 takes the team off"),
  readyAt: time.optional().describe("For `weightedDelay`: when it can take new work; default `now`"),
  shifts: z
    .array(z.strictObject({ from: time, to: time }))
    .max(1000)
    .optional()
    .describe(
      "For `weightedDelay`: work starts inside one, pauses between them, and ends by the end of the last. Default: the team always works",
    ),
});

const aircraftSchema = z.strictObject({
  id,
  type: id.optional(),
  priority: count
    .min(1)
    .optional()
    .describe("The round in which it should be served. 1 is first, and the default; repeats are allowed"),
  minutes: workMinutes.optional().describe("How long the work takes; `weightedDelay` needs it"),
  minutesByTeam: z.record(id, workMinutes).optional().describe("In place of `minutes`, for these teams"),
  readyAt: time.optional().describe("Default: when it was started, else `now`"),
  dueAt: time.optional().describe("Default: `readyAt` + `minutes`"),
  weight: amount.optional().describe("The cost of a minute late. Default: the largest priority + 1 - its own"),
  started: z
    .strictObject({ team: id, at: time })
    .optional()
    .describe("Under way: it keeps this team, and its start; under `priority`, it is first in the queue"),
});

export const scenarioSchema = z.strictObject({
  kind: z.literal("maintenance"),
  name: text.optional(),
  objective: z.enum(["priority", "weightedDelay"]).optional().describe("Default `priority`"),
  now: time.optional().describe("No new work starts earlier. Default 0; required with date-times"),
  teams: z.array(teamSchema).max(500),
  aircraft: z.array(aircraftSchema).max(20_000),
});

export type MaintenanceScenario = z.infer<typeof scenarioSchema>;
export type Team = z.infer<typeof teamSchema>;
export type Aircraft = z.infer<typeof aircraftSchema>;

const assignmentSchema = z.object({
  aircraft: id,
  team: id,
  position: z.number().describe("In the team's queue, from 1"),
  start: time.optional().describe("For `weightedDelay`"),
  end: time.optional().describe("For `weightedDelay`"),
  delayMinutes: z.number().optional().describe("For `weightedDelay`: how long after `dueAt` the work ends"),
});

export const planSchema = z.object({ assignments: z.array(assignmentSchema) });

export type MaintenancePlan = z.infer<typeof planSchema>;
export type Assignment = z.infer<typeof assignmentSchema>;
