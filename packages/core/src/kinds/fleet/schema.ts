import { z } from "zod";
import { amount, count, id, minutes, text } from "../../input/fields.ts";
import { time } from "../../input/time.ts";

const flyingMinutes = minutes.min(1);

const aircraftSchema = z.strictObject({
  id,
  type: id,
  airport: id.optional().describe("Where it stands before any flight listed"),
  readyAt: time.optional(),
  turnMinutes: minutes.optional().describe("Ground time between two legs; default 0"),
  seats: count.optional(),
  maxLegMinutes: minutes.optional(),
  minFlights: count.optional().describe("Flights already flown count"),
  maxFlights: count.optional(),
  bannedAirports: z.array(id).optional().describe("It may not land there"),
  unavailable: z
    .array(z.strictObject({ from: time, to: time, airport: id.optional() }))
    .optional()
    .describe("No leg overlaps these. With `airport`, a maintenance slot: the aircraft must be there"),
});

const flightSchema = z.strictObject({
  id,
  from: id,
  to: id,
  departure: time.describe("As scheduled"),
  minutes: flyingMinutes.optional(),
  arrival: time.optional().describe("As scheduled; in place of `minutes`"),
  minutesByType: z.record(id, flyingMinutes).optional(),
  aircraft: id.optional().describe("As planned"),
  types: z.array(id).optional().describe("Default: the planned aircraft's type, else any"),
  delayMinutes: minutes.optional().describe("Delay that is already known"),
  passengers: count.optional(),
  turnMinutes: minutes.optional().describe("Ground time before it, in place of the aircraft's"),
  pinned: z.boolean().optional().describe("Keeps its aircraft and is never cancelled"),
  maxAddedDelayMinutes: minutes.optional().describe("Its own cap; 0 locks its time"),
  actualDeparture: time.optional().describe("It has left, and is not in the plan"),
});

const airportLimitSchema = z.strictObject({
  airport: id,
  from: time,
  to: time,
  departures: count.optional(),
  arrivals: count.optional(),
  everyMinutes: minutes.min(1).optional().describe("The limit holds in each such stretch"),
});

const ferrySchema = z.strictObject({ from: id, to: id, minutes: flyingMinutes, types: z.array(id).optional() });

/** Placeholders for an airline's own figures. */
export const DEFAULT_COSTS = {
  delayMinute: 20,
  passengerDelayMinute: 1,
  cancellation: 5000,
  cancelledPassenger: 250,
  swap: 200,
  ferry: 2000,
  ferryMinute: 50,
  spilledPassenger: 250,
  missingAircraft: 10_000,
};
export type Costs = typeof DEFAULT_COSTS;

const costsShape = Object.fromEntries(
  Object.entries(DEFAULT_COSTS).map(([name, value]) => [name, amount.optional().describe(`Default ${value}`)]),
) as Record<keyof Costs, z.ZodOptional<typeof amount>>;

export const scenarioSchema = z.strictObject({
  kind: z.literal("fleet"),
  name: text.optional(),
  objective: z.enum(["cost", "totalDelay", "maxDelay", "maxAircraftDelay", "makespan"]).optional(),
  now: time.optional().describe("No leg of the plan leaves earlier"),
  until: time.optional().describe("No leg of the plan leaves later"),
  maxAddedDelayMinutes: minutes.optional(),
  aircraft: z.array(aircraftSchema).max(5000),
  flights: z.array(flightSchema).max(50_000),
  airportLimits: z.array(airportLimitSchema).max(100_000).optional(),
  ferries: z
    .union([z.literal("network"), z.array(ferrySchema).max(250_000)], 'should be "network" or a list of ferries.')
    .optional()
    .describe('Empty legs allowed; "network" allows one along any flight that the type may fly'),
  endPositions: z
    .array(z.strictObject({ airport: id, type: id, count }))
    .max(50_000)
    .optional(),
  costs: z.strictObject(costsShape).optional(),
});

export type FleetScenario = z.infer<typeof scenarioSchema>;
export type Objective = NonNullable<FleetScenario["objective"]>;
export type Aircraft = z.infer<typeof aircraftSchema>;
export type Flight = z.infer<typeof flightSchema>;

const legSchema = z.object({
  aircraft: id,
  flight: id.optional(),
  ferry: z.boolean().optional(),
  from: id,
  to: id,
  departure: time,
  arrival: time,
  delayMinutes: z.number().optional().describe("Against the schedule"),
  addedDelayMinutes: z.number().optional().describe("Beyond the delay that was already known"),
});

export const planSchema = z.object({
  legs: z.array(legSchema),
  cancelled: z.array(z.object({ flight: id, reason: z.string().optional() })).optional(),
});

export type FleetPlan = z.infer<typeof planSchema>;
export type Leg = z.infer<typeof legSchema>;
