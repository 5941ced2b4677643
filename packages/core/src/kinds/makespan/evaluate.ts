import { counted } from "../../common/format.ts";
import { groupBy, indexById, largest, sum } from "../../common/lists.ts";
import type { Note, Scoring } from "../../result.ts";
import type { AnyScenario } from "./packed.ts";
import type { MakespanMetrics } from "./result-schema.ts";
import type { Assignment, MakespanPlan } from "./schema.ts";
import { aircraftIds, flightIds, minutesOf, releaseOf } from "./terms.ts";

/** An assignment of a known flight to a known aircraft, with what the scenario says of the pair. */
interface Leg extends Assignment {
  minutes: number | null;
  release: number;
}

interface Facts {
  scenario: AnyScenario;
  plan: MakespanPlan;
  aircraftAt: Map<string, number>;
  flightAt: Map<string, number>;
  legs: Leg[];
  /** Each used aircraft's legs, in time order. */
  routes: Map<string, Leg[]>;
}

function gather(scenario: AnyScenario, plan: MakespanPlan): Facts {
  const aircraftAt = indexById(aircraftIds(scenario));
  const flightAt = indexById(flightIds(scenario));
  const legs: Leg[] = [];
  for (const { flight, aircraft, start, end } of plan.assignments) {
    const row = aircraftAt.get(aircraft);
    const column = flightAt.get(flight);
    if (row === undefined || column === undefined) continue;
    const minutes = minutesOf(scenario, row, column);
    legs.push({ flight, aircraft, start, end, minutes, release: releaseOf(scenario, row, column) });
  }
  legs.sort((a, b) => a.start - b.start || a.end - b.end);
  return { scenario, plan, aircraftAt, flightAt, legs, routes: groupBy(legs, (leg) => leg.aircraft) };
}

function legNote(code: string, { flight, aircraft }: Assignment, what: string): Note {
  return { code, detail: `Flight ${flight} on aircraft ${aircraft} ${what}.`, ids: [flight, aircraft] };
}

function* namesAreKnown({ plan, aircraftAt, flightAt }: Facts): Iterable<Note> {
  for (const { flight, aircraft } of plan.assignments) {
    if (!flightAt.has(flight)) {
      yield { code: "unknownFlight", detail: `The scenario has no flight ${flight}.`, ids: [flight] };
    }
    if (!aircraftAt.has(aircraft)) {
      yield { code: "unknownAircraft", detail: `The scenario has no aircraft ${aircraft}.`, ids: [aircraft] };
    }
  }
}

function* eachFlightOnce({ plan, flightAt }: Facts): Iterable<Note> {
  const byFlight = groupBy(plan.assignments, ({ flight }) => flight);
  for (const flight of flightAt.keys()) {
    const times = byFlight.get(flight)?.length ?? 0;
    if (times === 0) yield { code: "missingFlight", detail: `Flight ${flight} has no aircraft.`, ids: [flight] };
    if (times > 1) {
      yield { code: "duplicateFlight", detail: `Flight ${flight} is assigned ${times} times.`, ids: [flight] };
    }
  }
}

function* pairsAreAllowed({ legs }: Facts): Iterable<Note> {
  for (const leg of legs) if (leg.minutes === null) yield legNote("notAllowed", leg, "is not allowed");
}

function* durationsMatch({ legs }: Facts): Iterable<Note> {
  for (const leg of legs) {
    if (leg.minutes === null || leg.end - leg.start === leg.minutes) continue;
    yield legNote("wrongDuration", leg, `takes ${leg.minutes} minutes, not ${leg.end - leg.start}`);
  }
}

function* startsAfterRelease({ legs }: Facts): Iterable<Note> {
  for (const leg of legs) {
    if (leg.start >= leg.release) continue;
    yield legNote("beforeRelease", leg, `starts at ${leg.start}, before its release at ${leg.release}`);
  }
}

function* oneFlightAtATime({ routes }: Facts): Iterable<Note> {
  for (const [aircraft, [first, ...rest]] of routes) {
    let latest = first;
    for (const leg of rest) {
      if (leg.start < latest.end) {
        const detail = `Aircraft ${aircraft} starts flight ${leg.flight} at ${leg.start}, before flight ${latest.flight} ends at ${latest.end}.`;
        yield { code: "overlap", detail, ids: [aircraft, latest.flight, leg.flight] };
      }
      if (leg.end > latest.end) latest = leg;
    }
  }
}

function* flightCountsWithinLimits({ scenario, aircraftAt, routes }: Facts): Iterable<Note> {
  for (const [aircraft, index] of aircraftAt) {
    const flown = routes.get(aircraft)?.length ?? 0;
    const least = scenario.minFlights?.[index] ?? 0;
    const most = scenario.maxFlights?.[index] ?? Infinity;
    const has = `Aircraft ${aircraft} has ${counted(flown, "flight")}`;
    if (flown < least) yield { code: "tooFewFlights", detail: `${has}; its minFlights is ${least}.`, ids: [aircraft] };
    if (flown > most) yield { code: "tooManyFlights", detail: `${has}; its maxFlights is ${most}.`, ids: [aircraft] };
  }
}

const RULES = [
  namesAreKnown,
  eachFlightOnce,
  pairsAreAllowed,
  durationsMatch,
  startsAfterRelease,
  oneFlightAtATime,
  flightCountsWithinLimits,
];

/** Scores a plan from scratch. The objective is the time at which its last flight ends. */
export function evaluate(scenario: AnyScenario, plan: MakespanPlan): Scoring<MakespanMetrics> {
  const facts = gather(scenario, plan);
  const { legs, routes, aircraftAt } = facts;
  const objective = largest(plan.assignments, ({ end }) => end);
  const busyMinutes = sum(legs, ({ start, end }) => end - start);
  return {
    objective,
    metrics: {
      flights: legs.length,
      aircraftUsed: routes.size,
      busyMinutes,
      waitMinutes: sum(legs, ({ start, release }) => start - release),
      utilization: objective === 0 ? 0 : Math.round((1e4 * busyMinutes) / (aircraftAt.size * objective)) / 1e4,
    },
    violations: RULES.flatMap((rule) => [...rule(facts)]),
  };
}
