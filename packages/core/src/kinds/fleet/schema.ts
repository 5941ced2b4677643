import { z } from "zod";
import { amount, count, id, minutes, text } from "../../input/fields.ts";
import { time } from "../../input/time.ts";
import { type Costs, DEFAULT_COSTS } from "./costs.ts";

const flyingMinutes = minutes.min(1);

const outageSchema = z.strictObject({
  from: time,
  to: time,
  airport: id.optional().describe("Makes it a maintenance slot: the aircraft must be there at `from`"),
  flyingMinutesLeft: minutes
    .optional()
    .describe("The plan's legs before this slot, ferries too, may last this long in all"),
  latestFrom: time.optional().describe("The plan may put the whole period off, to begin as late as this"),
});

const aircraftSchema = z.strictObject({
  id,
  type: id,
  airport: id
    .optional()
    .describe(
      "Where it stands before any flight listed, flown ones too. Default: where its first planned flight leaves, else anywhere",
    ),
  readyAt: time.optional().describe("It leaves no earlier"),
  turnMinutes: minutes.optional().describe("Ground time between two legs; default 0"),
  seats: count.optional().describe("Default: unlimited"),
  cabins: z.record(id, count).optional().describe("Seats in each cabin, in place of `seats`"),
  hourlyCost: amount.optional().describe("Paid for each leg flown, and credited for each flight planned"),
  maxLegMinutes: minutes.optional().describe("Its range"),
  minFlights: count.optional().describe("The fewest flights that it flies. Flown ones count, and ferries do not"),
  maxFlights: count.optional().describe("The most, counted in the same way"),
  bannedAirports: z.array(id).optional().describe("It may not land there"),
  unavailable: z.array(outageSchema).optional().describe("Periods that no leg may overlap"),
});

const flightSchema = z.strictObject({
  id,
  from: id,
  to: id,
  departure: time.describe("As scheduled"),
  minutes: flyingMinutes.optional().describe("How long it takes. Give this or `arrival`; if both, they must agree"),
  arrival: time.optional().describe("As scheduled"),
  minutesByType: z.record(id, flyingMinutes).optional().describe("In place of `minutes`, on these types"),
  aircraft: id.optional().describe("As planned"),
  types: z.array(id).optional().describe("The types that may fly it. Default: the planned aircraft's, else any"),
  delayMinutes: minutes.optional().describe("Delay that is already known"),
  passengers: count.optional().describe("Default 0"),
  turnMinutes: minutes.optional().describe("Ground time before it, in place of the aircraft's"),
  pinned: z.boolean().optional().describe("It keeps its aircraft and is never cancelled"),
  maxAddedDelayMinutes: minutes.optional().describe("Its own cap on added delay; 0 locks its time"),
  actualDeparture: time
    .optional()
    .describe("It has left, on `aircraft`. It is not in the plan, but counts against airport limits"),
  cancelled: z
    .boolean()
    .optional()
    .describe("It is already cancelled. It is not in the plan and costs nothing, but its passengers still need a way"),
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
  departures: count.optional().describe("The most allowed, ferries included; 0 is a closure or a curfew"),
  arrivals: count.optional().describe("Likewise. Give at least one of the two"),
  everyMinutes: minutes
    .min(1)
    .optional()
    .describe("The limit holds in each window of this length, counted from `from`. Default: one window"),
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
  flights: flightIds
    .min(1)
    .describe("Ids of flights or other services, in order. Each leaves from where the one before ends"),
  cabins: flightIds.min(1).optional().describe('One for all flights, or one for each; default "economy"'),
  class: id.optional().describe('A key of `passengerClasses`; default "default"'),
  fare: amount.optional().describe("Refunded to each stranded passenger; default 0"),
  dueAt: time.optional().describe("Lateness counts from here. Default: the last flight's scheduled arrival"),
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
    .describe("What a leg in each cabin costs if it is not the one booked: one cost, or one for each haul"),
  maxDelayMinutes: minutes.optional().describe("A passenger who would be later is stranded"),
});

const otherServiceSchema = z.strictObject({
  id,
  from: id,
  to: id,
  departure: time,
  arrival: time,
  seats: count.optional().describe("For all your passengers, booked ones too; default unlimited"),
  passengerCost: amount.optional().describe("For each passenger who is not booked on it"),
});

const dutySchema = z.strictObject({
  id,
  flights: flightIds.min(1).describe("In order. Each leaves from where the one before lands"),
  endBy: time.optional().describe("The crew's last landing, at the latest"),
  connectionMinutes: minutes.optional().describe("What the crew needs to change aircraft; default 30"),
});

const COST_PAID_FOR: Record<keyof Costs, string> = {
  delayMinute: "minute of added delay",
  passengerDelayMinute: "minute of a passenger's delay",
  cancellation: "cancelled flight",
  cancelledPassenger: "passenger on a cancelled flight, without itineraries",
  swap: "flight on another aircraft than planned",
  ferry: "empty leg",
  ferryMinute: "minute of an empty leg",
  spilledPassenger: "passenger beyond `seats`, without itineraries",
  missingAircraft: "aircraft short of an end position",
  strandedPassenger: "stranded passenger, on top of the fare",
  rebookedPassenger: "passenger who takes other flights than booked",
  cabinChange: "passenger and leg in another cabin than booked",
  reliefCrew: "relief crew",
  misplacedCrew: "duty whose last crew ends at another airport than planned",
  maintenanceDelayMinute: "minute by which a period of `unavailable` is put off",
};

const costsShape = Object.fromEntries(
  Object.entries(DEFAULT_COSTS).map(([name, value]) => [
    name,
    amount.optional().describe(`For each ${COST_PAID_FOR[name as keyof Costs]}; default ${value}`),
  ]),
) as Record<keyof Costs, z.ZodOptional<typeof amount>>;

export const scenarioSchema = z.strictObject({
  kind: z.literal("fleet"),
  name: text.optional(),
  objective: z
    .enum(["cost", "totalDelay", "maxDelay", "maxAircraftDelay", "makespan"])
    .optional()
    .describe("What to minimise; default `cost`"),
  now: time
    .optional()
    .describe("No leg of the plan leaves earlier. Default 0, or with date-times the first scheduled departure"),
  until: time.optional().describe("No leg of the plan leaves later"),
  maxAddedDelayMinutes: minutes.optional().describe("A cap on each flight's added delay"),
  aircraft: z.array(aircraftSchema).max(5000),
  flights: z.array(flightSchema).max(50_000),
  airportLimits: z.array(airportLimitSchema).max(100_000).optional().describe("Where limits overlap, all of them hold"),
  ferries: z
    .union([z.literal("network"), z.array(ferrySchema).max(250_000)], 'should be "network" or a list of ferries.')
    .optional()
    .describe(
      'The empty legs allowed, which may be chained. "network" allows one along any flight that the type may fly. Default: none',
    ),
  endPositions: z
    .array(endPositionSchema)
    .max(50_000)
    .optional()
    .describe("Aircraft wanted at an airport after their last legs. One aircraft may satisfy several entries"),
  itineraries: z
    .array(itinerarySchema)
    .max(500_000)
    .optional()
    .describe(
      "Passengers with the same booked flights. Even an empty list has all passengers followed to their last airport",
    ),
  passengerClasses: z.record(id, passengerClassSchema).optional(),
  hauls: z
    .array(z.strictObject({ from: id, to: id, haul: id }))
    .max(250_000)
    .optional()
    .describe("A name for each way's length, such as short, for `cabinCosts`"),
  connectionMinutes: z
    .union([minutes, z.record(id, minutes)], 'should be minutes, or minutes for each airport and "*".')
    .optional()
    .describe(
      'What a passenger needs from a landing to the next departure: one number, or one for each airport and "*"; default 30',
    ),
  otherServices: z
    .array(otherServiceSchema)
    .max(50_000)
    .optional()
    .describe("Trains, buses and other airlines, which keep their times"),
  ferriesCarryPassengers: z
    .boolean()
    .optional()
    .describe("A ferry may be an extra flight, onto which passengers are rebooked"),
  duties: z.array(dutySchema).max(100_000).optional().describe("Each is one crew's working day"),
  reserves: z
    .array(z.strictObject({ airport: id, count }))
    .max(50_000)
    .optional()
    .describe("The relief crews to be had, with none at other airports. Default: any number, anywhere"),
  costs: z
    .strictObject({
      ...costsShape,
      flyingMinutesStep: flyingMinutes
        .optional()
        .describe("For `hourlyCost`, each leg's minutes are rounded up to a multiple of this; default 1"),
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
  ferry: z.boolean().optional().describe("True in place of `flight`, for an empty leg"),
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
  flights: z.array(id).describe("In place of all that the group has not yet boarded; none strands it"),
  cabins: z
    .array(id)
    .optional()
    .describe("One for each flight. Default: the cabin booked on it, else on the first flight not boarded"),
  detail: z.string().optional().describe("The rebooking as an instruction"),
  reason: z.string().optional().describe("Why the group does not travel as booked"),
  lateMinutes: z.number().optional().describe("How late it arrives, unless it is stranded"),
  cost: z.number().optional().describe("What the whole group costs"),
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
  movedSlots: z.array(movedSlotSchema).optional().describe("The periods of `unavailable` that are put off"),
});

export type FleetPlan = z.infer<typeof planSchema>;
export type Leg = z.infer<typeof legSchema>;
export type Rebooking = z.infer<typeof rebookingSchema>;
export type Relief = z.infer<typeof reliefSchema>;
export type MovedSlot = z.infer<typeof movedSlotSchema>;
