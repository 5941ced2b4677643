import { listed } from "../../common/format.ts";
import { sum } from "../../common/lists.ts";
import { toMinute } from "../../common/time.ts";
import { didYouMean } from "../../input/faults.ts";
import type { Note } from "../../result.ts";
import { type Facts, factsOf, type OpenFlight } from "./evaluate/facts.ts";
import { bookingsAheadOn, bookingsOf } from "./passenger-terms.ts";
import type { FleetScenario } from "./schema.ts";
import { airportsOf, minutesOf, paidMinutes, seatsIn, typesWanted } from "./terms.ts";

/** One warning for all the ids that share a doubt, or none if there are none. */
export function gathered(code: string, ids: Iterable<string>, detail: (list: string, first: string) => string): Note[] {
  const distinct = [...new Set(ids)];
  return distinct.length === 0 ? [] : [{ code, detail: detail(listed(distinct), distinct[0]), ids: distinct }];
}

function missedMaintenance({ fleet, show }: Facts): Note[] {
  return [...fleet].flatMap(([id, { downtimes, flown, origin, free }]) =>
    downtimes.flatMap(({ airport, from, latestFrom }) => {
      const waitsForIt = latestFrom >= free && airport === flown.at(-1)?.to;
      if (airport === undefined || from >= free || waitsForIt) return [];
      const before = flown.findLast(({ departure }) => departure < from);
      const place = before?.to ?? origin ?? airport;
      const airborne = before !== undefined && before.arrival > from;
      if (place === airport && !airborne) return [];
      const detail =
        `Aircraft ${id} was ${airborne ? "in the air" : `at ${place}`} when its maintenance slot at ${airport} ` +
        `began, at ${show(from)}. It stays on the ground for the slot, but the plan does not take it there.`;
      return [{ code: "missedMaintenance", detail, ids: [id] }];
    }),
  );
}

function typeWarnings({ scenario, fleet, open, mayFly }: Facts): Note[] {
  const types = new Set(scenario.aircraft.map(({ type }) => type));
  const flights = Array.from(open.values(), ({ flight }) => flight);
  const stranded = new Set(flights.filter((flight) => flight.types?.every((type) => !types.has(type))));
  const misplanned = flights.filter((flight) => {
    const planned = flight.aircraft === undefined ? undefined : fleet.get(flight.aircraft);
    return planned && !stranded.has(flight) && !mayFly(flight, planned.aircraft.type);
  });
  const named = [
    ...(scenario.endPositions ?? []).flatMap(typesWanted),
    ...[...stranded].flatMap((flight) => flight.types ?? []),
  ];
  return [
    ...gathered(
      "unknownType",
      named.filter((type) => !types.has(type)),
      (list, first) => `No aircraft is of type ${list}.${didYouMean(first, types)}`,
    ),
    ...gathered(
      "noAircraftOfType",
      Array.from(stranded, ({ id }) => id),
      (list) => `No aircraft is of a type that may fly ${list}.`,
    ),
    ...gathered(
      "plannedTypeExcluded",
      misplanned.map(({ id }) => id),
      (list) => `The "types" of ${list} leave out the planned aircraft's own.`,
    ),
  ];
}

function unknownAirports({ scenario }: Facts): Note[] {
  const served = airportsOf({ ...scenario, endPositions: [] });
  const { airportLimits = [], endPositions = [], reserves = [], connectionMinutes, otherServices = [] } = scenario;
  const unknown = (who: string, named: string[]): Note[] =>
    gathered(
      "unknownAirport",
      named.filter((airport) => !served.has(airport)),
      (list, first) => `${who} names ${list}, where no aircraft can be.${didYouMean(first, served)}`,
    );
  const stops = new Set(["*", ...otherServices.flatMap(({ from, to }) => [from, to])]);
  const connecting = typeof connectionMinutes === "object" ? Object.keys(connectionMinutes) : [];
  return [
    ...unknown(
      "A limit or an end position",
      [...airportLimits, ...endPositions].map(({ airport }) => airport),
    ),
    ...unknown(
      '"reserves"',
      reserves.map(({ airport }) => airport),
    ),
    ...unknown(
      '"connectionMinutes"',
      connecting.filter((airport) => !stops.has(airport)),
    ),
  ];
}

/** The most that cancelling a flight can cost its passengers and the airline, other flights aside. */
function cancellingCost({ scenario, costs }: Facts, { flight, service }: OpenFlight): number {
  const forPassengers = scenario.itineraries
    ? sum(bookingsAheadOn(scenario)[service.index], ({ passengers, strandedCost }) => passengers * strandedCost)
    : costs.cancelledPassenger * (flight.passengers ?? 0);
  return (flight.costs?.cancellation ?? costs.cancellation) + forPassengers;
}

function cancellingPays(facts: Facts): Note[] {
  const { scenario, fleet, open } = facts;
  if ((scenario.objective ?? "cost") !== "cost") return [];
  const paying = [...open.values()].filter((one) => {
    const { aircraft: planned, pinned } = one.flight;
    const aircraft = planned === undefined ? undefined : fleet.get(planned)?.aircraft;
    if (!aircraft?.hourlyCost || pinned) return false;
    const credit = (aircraft.hourlyCost * paidMinutes(scenario, minutesOf(one.flight, aircraft.type))) / 60;
    return credit > cancellingCost(facts, one);
  });
  return gathered(
    "cancellingPays",
    paying.map(({ flight }) => flight.id),
    (list) =>
      `Not flying ${list} saves more in "hourlyCost" than cancelling costs, so a plan may cancel with no other reason. ` +
      'Raise "cancellation", or set "pinned".',
  );
}

function unknownCabins({ scenario }: Facts): Note[] {
  const booked = new Set<string>();
  for (const { flights, cabins, boarded } of bookingsOf(scenario))
    for (let place = boarded; place < flights.length; place++) if (flights[place].flight) booked.add(cabins[place]);
  const fitted = new Set(scenario.aircraft.flatMap(({ cabins = {} }) => Object.keys(cabins)));
  return gathered(
    "unknownCabin",
    [...booked].filter((cabin) => scenario.aircraft.every((aircraft) => seatsIn(aircraft, cabin) === 0)),
    (list, first) => `Passengers are booked in ${list}, where no aircraft has a seat.${didYouMean(first, fitted)}`,
  );
}

const PASSENGER_FIELDS = [
  "passengerClasses",
  "hauls",
  "connectionMinutes",
  "otherServices",
  "ferriesCarryPassengers",
] as const;

function idleFields({ scenario }: Facts): Note[] {
  const { itineraries, duties, reserves, aircraft } = scenario;
  const withoutPlace = aircraft.filter(({ unavailable }) =>
    unavailable?.some(({ airport, flyingMinutesLeft }) => airport === undefined && flyingMinutesLeft !== undefined),
  );
  return [
    ...gathered(
      "noEffect",
      PASSENGER_FIELDS.filter((field) => !itineraries && scenario[field]),
      (list) => `Without "itineraries", even an empty list, the plan ignores ${list}.`,
    ),
    ...gathered(
      "noEffect",
      reserves && !duties ? ["reserves"] : [],
      () => 'Without "duties", the plan ignores reserves.',
    ),
    ...gathered(
      "noEffect",
      withoutPlace.map(({ id }) => id),
      (list) => `The plan ignores "flyingMinutesLeft" of ${list}, since the entry has no "airport".`,
    ),
  ];
}

function doubtfulTimes({ scenario, open, now }: Facts): Note[] {
  const early = scenario.flights.filter(
    ({ actualDeparture }) => scenario.now !== undefined && toMinute(actualDeparture ?? now) > now,
  );
  const overdue = [...open.values()].filter(({ expected }) => expected < now);
  return [
    ...gathered(
      "departedAfterNow",
      early.map(({ id }) => id),
      (list) => `The "actualDeparture" of ${list} is after now. The plan takes it as fixed.`,
    ),
    ...gathered(
      "overdue",
      overdue.map(({ flight }) => flight.id),
      (list) => `Due before now, but with no "actualDeparture", and so planned as still to leave: ${list}.`,
    ),
  ];
}

/** What is allowed in a scenario, but may not be what was meant. */
export function warnings(scenario: FleetScenario): Note[] {
  const facts = factsOf(scenario);
  const finders = [
    missedMaintenance,
    typeWarnings,
    unknownAirports,
    doubtfulTimes,
    cancellingPays,
    unknownCabins,
    idleFields,
  ];
  return finders.flatMap((find) => find(facts));
}
