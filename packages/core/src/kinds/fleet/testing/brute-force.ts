import { DEFAULT_COSTS, type FleetPlan, type FleetScenario } from "../schema.ts";
import {
  counts,
  duration,
  everyRoute,
  Front,
  type Move,
  minute,
  noWorse,
  type Outcome,
  type Problem,
  type Window,
} from "./every-route.ts";

export interface Optimum {
  objective: number;
  /** The least cost among the plans that reach `objective`. */
  cost: number;
  /** One plan with both. */
  plan: FleetPlan;
}

/** The routes of the first few aircraft. `filled` counts those that end in each of the end positions. */
interface Combination extends Outcome {
  filled: number[];
}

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
    open: flights.filter(({ actualDeparture }) => actualDeparture === undefined),
    flown,
    windows: windowsOf(scenario, flown),
  };
}

/** Every way to give each aircraft a route, no flight twice and within the limits, less those that another beats. */
function combineRoutes(problem: Problem): Combination[] {
  const { scenario, windows } = problem;
  const { endPositions = [], objective } = scenario;
  let combinations: Combination[] = [
    { moves: [], covered: 0, used: windows.map(() => 0), cost: 0, score: 0, filled: endPositions.map(() => 0) },
  ];
  for (const aircraft of scenario.aircraft) {
    const next = new Front<Combination>(noWorse);
    for (const route of everyRoute(problem, aircraft)) {
      const fills = endPositions.map(({ airport, type }) => airport === route.airport && type === aircraft.type);
      for (const others of combinations) {
        if (others.covered & route.covered) continue;
        const used = others.used.map((count, window) => count + route.used[window]);
        if (used.some((count, window) => count > windows[window].room)) continue;
        const covered = others.covered | route.covered;
        const filled = others.filled.map((count, position) => count + (fills[position] ? 1 : 0));
        const score = objective === "totalDelay" ? others.score + route.score : Math.max(others.score, route.score);
        const moves = [...others.moves, ...route.moves];
        next.add(`${covered} ${filled}`, { moves, covered, used, cost: others.cost + route.cost, score, filled });
      }
    }
    combinations = next.items();
  }
  return combinations;
}

function finish({ scenario, costs, open }: Problem, combination: Combination): Optimum[] {
  const { objective = "cost", endPositions = [] } = scenario;
  const cancelled = open.filter((_, index) => !(combination.covered & (1 << index)));
  if (cancelled.some(({ pinned }) => pinned || objective !== "cost")) return [];
  let { cost } = combination;
  for (const { passengers = 0 } of cancelled) cost += costs.cancellation + costs.cancelledPassenger * passengers;
  for (const [position, { count }] of endPositions.entries())
    cost += costs.missingAircraft * Math.max(0, count - combination.filled[position]);
  const dated = typeof (scenario.now ?? scenario.flights[0]?.departure) === "string";
  const time = (at: number): number | string => (dated ? new Date(at * 60_000).toISOString() : at);
  const legs = combination.moves.map(({ flight, departure, arrival, ...leg }) => ({
    ...leg,
    ...(flight ? { flight: flight.id } : { ferry: true }),
    departure: time(departure),
    arrival: time(arrival),
  }));
  const plan = { legs, cancelled: cancelled.map(({ id }) => ({ flight: id })) };
  return [{ objective: objective === "cost" ? cost : combination.score, cost, plan }];
}

/** The exact optimum of a tiny scenario, or null if it has no valid plan. */
export function bruteForce(scenario: FleetScenario): Optimum | null {
  const problem = problemOf(scenario);
  const plans = combineRoutes(problem).flatMap((combination) => finish(problem, combination));
  return plans.sort((a, b) => a.objective - b.objective || a.cost - b.cost)[0] ?? null;
}
