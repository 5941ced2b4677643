import { z } from "zod";
import { amount, count, id, minutes, text } from "../../input/fields.ts";
import { time } from "../../input/time.ts";

const flyingMinutes = minutes.min(1);

const outageSchema = z.strictObject({
  from: time,
  to: time,
  airport: id.optional(),
  flyingMinutesLeft: minutes.optional().describe("The plan's legs before this maintenance slot last at most this long"),
  latestFrom: time.optional().describe("It may be put off, whole, to begin as late as this"),
});

const aircraftSchema = z.strictObject({
  id,
  type: id,
  airport: id.optional().describe("Where it stands before any flight listed"),
  readyAt: time.optional(),
  turnMinutes: minutes.optional().describe("Ground time between two legs; default 0"),
  seats: count.optional(),
  cabins: z.record(id, count).optional().describe("Seats in each cabin, in place of `seats`"),
  hourlyCost: amount.optional().describe("Paid for each leg flown, and credited for each flight planned"),
  maxLegMinutes: minutes.optional(),
  minFlights: count.optional().describe("Flights already flown count"),
  maxFlights: count.optional(),
  bannedAirports: z.array(id).optional().describe("It may not land there"),
  unavailable: z
    .array(outageSchema)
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
  cancelled: z.boolean().optional().describe("It is already cancelled, and is not in the plan"),
  ferry: z.boolean().optional().describe("It began as a ferry, so `minFlights` and `maxFlights` do not count it"),
  costs: z
    .strictObject({ delayMinute: amount.optional(), cancellation: amount.optional(), swap: amount.optional() })
    .optional()
    .describe("Its own, in place of the scenario's"),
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

const endPositionSchema = z.strictObject({
  airport: id,
  // Typed as present, so that programs that read it compile. It may be absent beside `types`: read it with `typesWanted`.
  type: id.optional() as z.ZodType as typeof id,
  types: z.array(id).min(1).optional().describe("Any of these, in place of `type`"),
  count,
  cost: amount.optional().describe("For each aircraft short, in place of `costs.missingAircraft`"),
});

/** No journey and no duty has more flights. */
const MAX_FLIGHTS_IN_TURN = 100;

const flightIds = z.array(id).max(MAX_FLIGHTS_IN_TURN);

const itinerarySchema = z.strictObject({
  id,
  passengers: count,
  flights: flightIds.min(1).describe("Ids of flights or other services, in order"),
  cabins: flightIds.min(1).optional().describe('One for all flights, or one for each; default "economy"'),
  class: id.optional().describe('A key of `passengerClasses`; default "default"'),
  fare: amount.optional().describe("Refunded to each stranded passenger; default 0"),
  dueAt: time.optional().describe("Default: the last flight's scheduled arrival"),
  connectionMinutes: z.array(minutes).max(MAX_FLIGHTS_IN_TURN).optional().describe("What each booked connection needs"),
});

const passengerClassSchema = z.strictObject({
  delayMinute: amount.optional().describe("In place of `costs.passengerDelayMinute`"),
  delaySteps: z
    .array(z.strictObject({ afterMinutes: minutes, cost: amount }))
    .max(100)
    .optional()
    .describe("Each is paid to a passenger who is later than its `afterMinutes`"),
  stranded: amount.optional().describe("In place of `costs.strandedPassenger`"),
  cabinCosts: z
    .record(id, z.union([amount, z.record(id, amount)], "should be a cost, or a cost for each haul."))
    .optional()
    .describe("For a leg in that cabin, where it is not the one booked"),
  maxDelayMinutes: minutes.optional().describe("A passenger who would be later is stranded"),
});

const otherServiceSchema = z.strictObject({
  id,
  from: id,
  to: id,
  departure: time,
  arrival: time,
  seats: count.optional().describe("For all our passengers, booked ones too; default unlimited"),
  passengerCost: amount.optional().describe("For each passenger who is not booked on it"),
});

const dutySchema = z.strictObject({
  id,
  flights: flightIds.min(1).describe("In order"),
  endBy: time.optional().describe("The crew's last landing, at the latest"),
  connectionMinutes: minutes.optional().describe("What the crew needs to change aircraft; default 30"),
});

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
  strandedPassenger: 1000,
  rebookedPassenger: 25,
  cabinChange: 100,
  reliefCrew: 5000,
  misplacedCrew: 1500,
  maintenanceDelayMinute: 20,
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
  endPositions: z.array(endPositionSchema).max(50_000).optional(),
  itineraries: z
    .array(itinerarySchema)
    .max(500_000)
    .optional()
    .describe("With these, even none, passengers are followed to where they are going"),
  passengerClasses: z.record(id, passengerClassSchema).optional(),
  hauls: z
    .array(z.strictObject({ from: id, to: id, haul: id }))
    .max(250_000)
    .optional()
    .describe("A name for each way's length, for `cabinCosts`"),
  connectionMinutes: z
    .union([minutes, z.record(id, minutes)], 'should be minutes, or minutes for each airport and "*".')
    .optional()
    .describe("What a passenger needs from landing to the next departure; default 30"),
  otherServices: z.array(otherServiceSchema).max(50_000).optional().describe("Trains, buses and other airlines"),
  ferriesCarryPassengers: z.boolean().optional().describe("A ferry may be an extra flight"),
  duties: z.array(dutySchema).max(100_000).optional().describe("Each is one crew's working day"),
  reserves: z
    .array(z.strictObject({ airport: id, count }))
    .max(50_000)
    .optional()
    .describe("The relief crews to be had; default: any number, anywhere"),
  costs: z
    .strictObject({
      ...costsShape,
      flyingMinutesStep: flyingMinutes.optional().describe("`hourlyCost` is paid for whole such steps; default 1"),
    })
    .optional(),
});

export type FleetScenario = z.infer<typeof scenarioSchema>;
export type Objective = NonNullable<FleetScenario["objective"]>;
export type Aircraft = z.infer<typeof aircraftSchema>;
export type Outage = z.infer<typeof outageSchema>;
export type Flight = z.infer<typeof flightSchema>;
export type EndPosition = z.infer<typeof endPositionSchema>;
export type Itinerary = z.infer<typeof itinerarySchema>;
export type PassengerClass = z.infer<typeof passengerClassSchema>;
export type OtherService = z.infer<typeof otherServiceSchema>;
export type Duty = z.infer<typeof dutySchema>;

const legSchema = z.object({
  aircraft: id,
  flight: id.optional(),
  ferry: z.boolean().optional(),
  id: id.optional().describe("Of a ferry that carries passengers, for `rebookings` to name"),
  from: id,
  to: id,
  departure: time,
  arrival: time,
  delayMinutes: z.number().optional().describe("Against the schedule"),
  addedDelayMinutes: z.number().optional().describe("Beyond the delay that was already known"),
});

const rebookingSchema = z.object({
  itinerary: id,
  passengers: z.number(),
  flights: z.array(id).describe("In place of all that is ahead; none strands the group"),
  cabins: z.array(id).optional().describe("One for each flight"),
  detail: z.string().optional().describe("In a result: the rebooking as an instruction"),
  reason: z.string().optional().describe("In a result: why the group does not travel as booked"),
  lateMinutes: z.number().optional().describe("In a result: how late it arrives, unless it is stranded"),
  cost: z.number().optional().describe("In a result: what the whole group costs"),
});

const reliefSchema = z.object({ duty: id, flight: id });

const movedSlotSchema = z.object({
  aircraft: id,
  slot: z.number().describe("Its index in the aircraft's `unavailable`"),
  from: time,
});

export const planSchema = z.object({
  legs: z.array(legSchema),
  cancelled: z.array(z.object({ flight: id, reason: z.string().optional() })).optional(),
  rebookings: z.array(rebookingSchema).optional().describe("Passengers in no group travel as booked"),
  reliefs: z.array(reliefSchema).optional().describe("From that flight on, a relief crew works the duty"),
  movedSlots: z.array(movedSlotSchema).optional().describe("The entries of `unavailable` that are put off"),
});

export type FleetPlan = z.infer<typeof planSchema>;
export type Leg = z.infer<typeof legSchema>;
export type Rebooking = z.infer<typeof rebookingSchema>;
export type Relief = z.infer<typeof reliefSchema>;
export type MovedSlot = z.infer<typeof movedSlotSchema>;
