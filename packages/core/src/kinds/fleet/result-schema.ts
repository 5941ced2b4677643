import { z } from "zod";
import { time } from "../../input/time.ts";

const figure = (meaning: string): z.ZodNumber => z.number().describe(meaning);

export const metricsSchema = z.object({
  cost: figure("The plan's cost, whatever the objective"),
  flights: figure("Flights that the plan flies"),
  delayedFlights: figure("Those of them that leave later than scheduled"),
  delayMinutes: figure("Their whole delay against the schedule"),
  addedDelayMinutes: figure("Their delay beyond what was already known"),
  passengerDelayMinutes: figure("Added delay times passengers; with itineraries, their lateness at their last airport"),
  maxDelay: figure("The worst flight's added delay"),
  maxAircraftDelay: figure("The worst aircraft's sum of added delays"),
  makespan: figure("Minutes from `now` to the last arrival"),
  cancelled: figure("Cancelled flights"),
  cancelledPassengers: figure("Passengers on them"),
  swaps: figure("Flights on another aircraft than planned"),
  ferries: figure("Empty legs"),
  ferryMinutes: figure("Their flying time"),
  spilled: figure("Passengers beyond the seats of the aircraft that flies them"),
  missingAircraft: figure("Aircraft short of the end positions"),
  strandedPassengers: figure(
    "With itineraries: passengers whom the plan does not take to their last airport",
  ).optional(),
  rebookedPassengers: figure("With itineraries: passengers who arrive by other flights than they booked").optional(),
  latePassengers: figure("With itineraries: passengers who arrive after they are due").optional(),
  passengerCost: figure("With itineraries: the passengers' part of `cost`").optional(),
  reliefCrews: figure("With duties: relief crews called, those of extra flights too").optional(),
  misplacedCrews: figure("With duties: those whose last crew ends at another airport than planned").optional(),
  movedSlots: figure("With a `latestFrom`: periods of `unavailable` that are put off").optional(),
});

const costBreakdownSchema = z.object({
  delay: z.number(),
  passengerDelay: z.number(),
  cancellations: z.number(),
  swaps: z.number(),
  ferries: z.number(),
  spilledPassengers: z.number(),
  missingAircraft: z.number(),
  flying: figure("With an `hourlyCost`: the plan's flying less the schedule's, so it may be negative").optional(),
  movedSlots: z.number().optional(),
  strandedPassengers: z.number().optional(),
  delayCompensation: figure("The classes' `delaySteps`").optional(),
  rebookedPassengers: z.number().optional(),
  cabinChanges: z.number().optional(),
  otherServices: z.number().optional(),
  reliefCrews: z.number().optional(),
  misplacedCrews: z.number().optional(),
});

const changeSchema = z.object({
  action: z
    .enum(["swap", "assign", "retime", "cancel", "ferry", "relief", "moveSlot", "reinstate", "dropFerry", "dropRelief"])
    .describe("`assign` is for a flight that had no aircraft. The last three undo a change of the starting plan"),
  flight: z.string().optional().describe("Absent for a ferry, an extra flight and a slot"),
  duty: z.string().optional().describe("For a relief, unless it is the crew of an extra flight"),
  aircraft: z.string().optional().describe("The one that flies it; for a cancellation, the one that would have"),
  previousAircraft: z.string().optional().describe("For a swap"),
  from: z.string(),
  to: z.string(),
  departure: time.describe("When it leaves, or would have; for a slot, when it begins"),
  previousDeparture: time.optional().describe("For a retime or a slot"),
  detail: z.string().describe("The change as an instruction"),
});

const causeSchema = z.object({
  flight: z.string(),
  outcome: z.enum(["delayed", "cancelled"]),
  code: z
    .enum([
      "knownDelay",
      "lateInbound",
      "airportLimit",
      "aircraftOut",
      "overdue",
      "held",
      "outOfTime",
      "noAircraft",
      "aircraftElsewhere",
      "inboundCancelled",
      "cheaperThanFlying",
      "heldForPassengers",
      "lateCrew",
      "noCrew",
      "flyingMinutes",
    ])
    .describe("A delayed flight's longest wait, or a cancelled flight's firmest obstacle"),
  detail: z.string().describe("The cause in words, with the minutes of each wait"),
  ids: z.array(z.string()).describe("The aircraft, airports, duties and other flights that it concerns"),
  heldFor: z
    .object({
      passengers: z.number(),
      saves: figure(
        "An estimate of what missing it would have cost them, had they taken the first free seats on one or two legs. The wait's own cost is not taken off",
      ),
    })
    .optional()
    .describe("Present if some of its delay is a wait for passengers"),
});

const decisionSchema = z.object({
  title: z.string(),
  purpose: z.string().describe("What it is for"),
  changes: z.array(z.number()).describe("Indexes into the list of changes"),
});

/** The explanation that comes with a plan. */
export const detailsSchema = z.object({
  costBreakdown: costBreakdownSchema.describe("The parts of `metrics.cost`"),
  baseline: z
    .object({ objective: z.number(), metrics: metricsSchema, costBreakdown: costBreakdownSchema })
    .nullable()
    .describe("Doing nothing, or null where that is no valid plan"),
  changes: z.array(changeSchema).describe("What to carry out, against the schedule, in order of departure"),
  changesFromStart: z.array(changeSchema).optional().describe("The same against the plan of `startFrom`"),
  decisions: z
    .array(decisionSchema)
    .optional()
    .describe("`changes` in groups that belong together, such as two aircraft trading routes"),
  decisionsFromStart: z.array(decisionSchema).optional().describe("The same for `changesFromStart`"),
  causes: z.array(causeSchema).describe("One for each delayed or cancelled flight"),
});

export type FleetMetrics = z.infer<typeof metricsSchema>;
export type FleetDetails = z.infer<typeof detailsSchema>;
export type CostBreakdown = z.infer<typeof costBreakdownSchema>;
export type Change = z.infer<typeof changeSchema>;
export type Decision = z.infer<typeof decisionSchema>;
export type Cause = z.infer<typeof causeSchema>;
