import { listed } from "../../common/format.ts";
import { toMinute } from "../../common/time.ts";
import { didYouMean } from "../../input/faults.ts";
import type { Note } from "../../result.ts";
import { type Facts, factsOf } from "./evaluate/facts.ts";
import type { FleetScenario } from "./schema.ts";
import { airportsOf } from "./terms.ts";

/** One warning for all the ids that share a doubt, or none if there are none. */
function gathered(code: string, ids: Iterable<string>, detail: (list: string, first: string) => string): Note[] {
  const distinct = [...new Set(ids)];
  return distinct.length === 0 ? [] : [{ code, detail: detail(listed(distinct), distinct[0]), ids: distinct }];
}

function missedMaintenance({ fleet, show }: Facts): Note[] {
  return [...fleet].flatMap(([id, { outages, flown, origin }]) =>
    outages.flatMap(({ airport, binding, from }) => {
      if (airport === undefined || binding) return [];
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
    ...(scenario.endPositions ?? []).map(({ type }) => type),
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
  const named = [...(scenario.airportLimits ?? []), ...(scenario.endPositions ?? [])].map(({ airport }) => airport);
  return gathered(
    "unknownAirport",
    named.filter((airport) => !served.has(airport)),
    (list, first) => `A limit or an end position names ${list}, where no aircraft can be.${didYouMean(first, served)}`,
  );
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
  return [missedMaintenance, typeWarnings, unknownAirports, doubtfulTimes].flatMap((find) => find(facts));
}
