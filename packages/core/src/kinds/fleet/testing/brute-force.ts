import { groupBy, sum } from "../../../common/lists.ts";
import { DEFAULT_COSTS } from "../costs.ts";
import type { FleetPlan, FleetScenario } from "../schema.ts";
import { cheapestCrewing } from "./every-relief.ts";
import {
  counts,
  duration,
  everyRoute,
  flyingCost,
  type Move,
  minute,
  type Problem,
  type Route,
  type Window,
} from "./every-route.ts";
import { Passengers } from "./every-seating.ts";

export interface Optimum {
  objective: number;
  /** The least cost among the plans that reach `objective`. */
  cost: number;
  /** One plan with both. */
  plan: FleetPlan;
}

/** What the passengers and crews of some routes cost at the least, and how. */
interface People extends Pick<FleetPlan, "rebookings" | "reliefs"> {
  cost: number;
}

/** An aircraft's routes that fly the same flights and fill the same end positions. */
interface Group {
  /** Cheapest first. */
  routes: Route[];
  leastScore: number;
  /** Each of their legs, leaving as late and landing as early as in any: no route serves people better. */
  ideal: Move[];
}

/** A group for each aircraft. */
interface Split {
  groups: Group[];
  /** No choice scores or costs less, passengers and crews aside. */
  leastScore: number;
  leastCost: number;
}

/** Sums of fractions that differ by less are the same cost. */
const ROUNDING = 1e-9;

function windowsOf({ airportLimits = [] }: FleetScenario, flown: Move[]): Window[] {
  const windows: Window[] = [];
  for (const limit of airportLimits) {
    const { airport, everyMinutes: step = Infinity } = limit;
    for (let from = minute(limit.from); from < minute(limit.to); from += step) {
      for (const way of ["departures", "arrivals"] as const) {
        const window = {
          airport,
          way,
          from,
          to: Math.min(minute(limit.to), from + step),
          room: limit[way] ?? Infinity,
        };
        const room = Math.max(0, window.room - flown.filter((move) => counts(window, move)).length);
        if (room < Infinity) windows.push({ ...window, room });
      }
    }
  }
  return windows;
}

function problemOf(scenario: FleetScenario): Problem {
  const { flights } = scenario;
  const flown = flights
    .flatMap((flight): Move[] => {
      const aircraft = scenario.aircraft.find(({ id }) => id === flight.aircraft);
      if (!aircraft || flight.actualDeparture === undefined) return [];
      const departure = minute(flight.actualDeparture);
      const arrival = departure + duration(flight, aircraft.type);
      return [{ aircraft: aircraft.id, flight, from: flight.from, to: flight.to, departure, arrival }];
    })
    .sort((a, b) => a.departure - b.departure);
  const dated = typeof flights[0]?.departure === "string";
  return {
    scenario,
    costs: { ...DEFAULT_COSTS, ...scenario.costs },
    now: minute(scenario.now ?? (dated ? Math.min(...flights.map(({ departure }) => minute(departure))) : 0)),
    open: flights.filter(({ actualDeparture, cancelled }) => actualDeparture === undefined && !cancelled),
    flown,
    windows: windowsOf(scenario, flown),
  };
}

function joinScores({ scenario }: Problem, a: number, b: number): number {
  return scenario.objective === "totalDelay" ? a + b : Math.max(a, b);
}

/** Cancellations and end positions. Infinity if a flight that must fly does not. */
function fixedCostOf({ scenario, costs, open }: Problem, routes: Route[]): number {
  const { objective = "cost", endPositions = [], aircraft } = scenario;
  const covered = sum(routes, (route) => route.covered);
  const cancelled = open.filter((_, index) => !(covered & (1 << index)));
  if (cancelled.some(({ pinned }) => pinned || objective !== "cost")) return Infinity;
  const cancelling = sum(cancelled, ({ passengers = 0, costs: own }) => {
    return (
      (own?.cancellation ?? costs.cancellation) + (scenario.itineraries ? 0 : costs.cancelledPassenger * passengers)
    );
  });
  const missing = sum(endPositions, ({ airport, type, types = [type], count, cost = costs.missingAircraft }) => {
    const there = routes.filter((route, index) => route.airport === airport && types.includes(aircraft[index].type));
    return cost * Math.max(0, count - there.length);
  });
  return cancelling + missing;
}

function creditOf(scenario: FleetScenario): number {
  const { aircraft, flights } = scenario;
  return sum(flights, (flight) => {
    const planned = aircraft.find(({ id }) => id === flight.aircraft);
    return planned && flight.actualDeparture === undefined
      ? flyingCost(scenario, planned, duration(flight, planned.type))
      : 0;
  });
}

function groupOf(routes: Route[]): Group {
  const moves = routes.flatMap((route) => route.moves);
  const ideal = Array.from(groupBy(moves, ({ flight, from, to }) => flight ?? `${from} ${to}`).values(), (alike) => ({
    ...alike[0],
    departure: alike.reduce((last, { departure }) => Math.max(last, departure), -Infinity),
    arrival: alike.reduce((first, { arrival }) => Math.min(first, arrival), Infinity),
  }));
  return { routes, leastScore: routes.reduce((least, { score }) => Math.min(least, score), Infinity), ideal };
}

/** Every way to share the flights among the aircraft, the most promising first. */
function everySplit(problem: Problem): Split[] {
  const wanted = new Set<string | undefined>(problem.scenario.endPositions?.map(({ airport }) => airport));
  let partial = [{ groups: [] as Group[], covered: 0 }];
  for (const aircraft of problem.scenario.aircraft) {
    const cheapestFirst = everyRoute(problem, aircraft).sort((a, b) => a.cost - b.cost);
    const own = Array.from(
      groupBy(cheapestFirst, ({ covered, airport }) => `${covered} ${wanted.has(airport) ? airport : ""}`).values(),
      groupOf,
    );
    partial = partial.flatMap(({ groups, covered }) =>
      own
        .filter(({ routes }) => !(covered & routes[0].covered))
        .map((group) => ({ groups: [...groups, group], covered: covered | group.routes[0].covered })),
    );
  }
  const credit = creditOf(problem.scenario);
  return partial
    .map(({ groups }) => {
      const cheapest = groups.map(({ routes }) => routes[0]);
      const fixedCost = fixedCostOf(problem, cheapest) - credit;
      const leastScore = groups.reduce((score, group) => joinScores(problem, score, group.leastScore), 0);
      return { groups, leastScore, leastCost: fixedCost + sum(cheapest, ({ cost }) => cost) };
    })
    .filter(({ leastCost }) => leastCost < Infinity)
    .sort((a, b) => a.leastScore - b.leastScore || a.leastCost - b.leastCost);
}

/** The cheapest way to crew and seat some moves, if that costs less than `limit`. */
function cheapestPeople(problem: Problem, passengers: Passengers, moves: Move[], limit: number): People | undefined {
  const { itineraries, ferriesCarryPassengers, duties } = problem.scenario;
  const flights = moves.filter(({ flight }) => flight);
  const ferries = itineraries && ferriesCarryPassengers ? moves.filter(({ flight }) => !flight) : [];
  let best: People | undefined;
  // Without duties an extra flight needs no crew, so every ferry may as well be one.
  for (let chosen = duties ? 0 : 2 ** ferries.length - 1; chosen < 2 ** ferries.length; chosen++) {
    const extra = ferries.filter((_, index) => chosen & (1 << index));
    const room = best?.cost ?? limit;
    const crewing = cheapestCrewing(problem, flights, extra);
    const seating =
      crewing && crewing.cost < room && passengers.cheapestSeating([...flights, ...extra], room - crewing.cost);
    if (seating) best = { ...crewing, ...seating, cost: crewing.cost + seating.cost };
  }
  return best;
}

/** No more than the people of these moves cost: here no cabin fills up, and extra flights need no crew. */
function peopleAtLeast(problem: Problem, passengers: Passengers, moves: Move[]): number {
  const flights = moves.filter(({ flight }) => flight);
  const crews = cheapestCrewing(problem, flights, [])?.cost ?? Infinity;
  return crews + passengers.costAtLeast(problem.scenario.ferriesCarryPassengers ? moves : flights);
}

function planOf({ scenario, open }: Problem, routes: Route[], { rebookings, reliefs }: People): FleetPlan {
  const dated = typeof (scenario.now ?? scenario.flights[0]?.departure) === "string";
  const time = (at: number): number | string => (dated ? new Date(at * 60_000).toISOString() : at);
  const moves = routes.flatMap((route) => route.moves);
  const taken = new Set(rebookings?.flatMap(({ flights }) => flights));
  const legs = moves.map((move) => {
    const { flight, departure, arrival, ...leg } = move;
    const id = Passengers.nameOf(move);
    const load = flight ? { flight: id } : { ferry: true, ...(taken.has(id) && { id }) };
    return { ...leg, ...load, departure: time(departure), arrival: time(arrival) };
  });
  const cancelled = open.filter((one) => !moves.some(({ flight }) => flight === one)).map(({ id }) => ({ flight: id }));
  const movedSlots = routes.flatMap(({ outages }, index) =>
    outages.flatMap(({ from, putOff }, slot) =>
      putOff ? { aircraft: scenario.aircraft[index].id, slot, from: time(from) } : [],
    ),
  );
  return {
    legs,
    cancelled,
    ...(rebookings && { rebookings }),
    ...(reliefs && { reliefs }),
    ...(movedSlots.length > 0 && { movedSlots }),
  };
}

/**
 * `bruteForce`, but undefined if that takes over `steps` choices of a route. It passes over a choice only if, with
 * the rest at their ideal, that is no better than the best plan found.
 */
export function bruteForceWithin(scenario: FleetScenario, steps: number): Optimum | null | undefined {
  let stepsLeft = steps;
  const problem = problemOf(scenario);
  const passengers = new Passengers(problem);
  let best: { score: number; cost: number; routes: Route[]; people: People } | undefined;
  /** What a plan with this score must cost less than. */
  const limitFor = (score: number): number => {
    if (!best || score < best.score) return Infinity;
    return score > best.score ? -Infinity : best.cost - ROUNDING;
  };
  const choose = (split: Split, routes: Route[], score: number, cost: number, used: number[]): void => {
    if (--stepsLeft < 0) return;
    const moves = routes.flatMap((route) => route.moves);
    const rest = split.groups.slice(routes.length);
    if (rest.length === 0) {
      const people = cheapestPeople(problem, passengers, moves, limitFor(score) - cost);
      if (people) best = { score, cost: cost + people.cost, routes, people };
      return;
    }
    const forPeople = peopleAtLeast(problem, passengers, [...moves, ...rest.flatMap(({ ideal }) => ideal)]);
    for (const route of rest[0].routes) {
      const [nextScore, nextCost] = [
        joinScores(problem, score, route.score),
        cost + route.cost - rest[0].routes[0].cost,
      ];
      if (nextCost + forPeople >= limitFor(Math.max(nextScore, split.leastScore))) continue;
      const nextUsed = used.map((count, window) => count + route.used[window]);
      if (nextUsed.every((count, window) => count <= problem.windows[window].room))
        choose(split, [...routes, route], nextScore, nextCost, nextUsed);
    }
  };
  const unused = problem.windows.map(() => 0);
  for (const split of everySplit(problem))
    if (split.leastCost < limitFor(split.leastScore)) choose(split, [], 0, split.leastCost, unused);
  if (stepsLeft < 0) return undefined;
  if (!best) return null;
  const objective = (scenario.objective ?? "cost") === "cost" ? best.cost : best.score;
  return { objective, cost: best.cost, plan: planOf(problem, best.routes, best.people) };
}

/**
 * The exact optimum of a tiny scenario, or null if it has no valid plan.
 * @throws if a leg with passengers or a crew could wait without end: give `until`, or cap the delays
 */
export function bruteForce(scenario: FleetScenario): Optimum | null {
  return bruteForceWithin(scenario, Infinity) ?? null;
}
