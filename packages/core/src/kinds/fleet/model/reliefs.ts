import { type Model, NONE, type Routes } from "./index.ts";
import { type Crews, crewConnection, type Duty } from "./people.ts";

/** A relief crew takes over at `flight`. For an extra flight, `duty` and `flight` are NONE. */
export interface Relief {
  duty: number;
  flight: number;
  airport: number;
}

/** The cheapest way to crew some routes. */
export interface Crewing {
  reliefs: Relief[];
  /** Those of them for which no reserve is left. The routes are a plan only if there is none. */
  lacking: Relief[];
  /** The duties that end at the wrong airport. */
  misplaced: number[];
  cost: number;
}

/** By flight: when it flies, and on which aircraft, or NONE. */
export interface FlightTimes {
  aircraft: Int32Array;
  departure: Int32Array;
  arrival: Int32Array;
}

export function flightTimes({ flights }: Model, routes: Routes): FlightTimes {
  const times = {
    aircraft: new Int32Array(flights.count).fill(NONE),
    departure: new Int32Array(flights.count),
    arrival: new Int32Array(flights.count),
  };
  for (let aircraft = 0; aircraft < routes.length; aircraft++) {
    for (const { flight, departure, arrival } of routes[aircraft]) {
      if (flight === NONE) continue;
      times.aircraft[flight] = aircraft;
      times.departure[flight] = departure;
      times.arrival[flight] = arrival;
    }
  }
  return times;
}

/** What one duty needs. */
export interface DutyNeeds {
  /** Flights that its crew cannot reach, or not in time. */
  forced: Relief[];
  /** If its first crew would run out of hours: the flights at any one of which a relief will do, latest first. */
  choice: Relief[];
  misplaced: boolean;
}

export function dutyNeeds(duty: Duty, index: number, times: FlightTimes): DutyNeeds {
  const forced: Relief[] = [];
  const choice: Relief[] = [];
  let overrun = false;
  let airport = duty.origin;
  let last = NONE;
  let landed = 0;
  let aboard = NONE;
  for (let position = 0; position < duty.flights.length; position++) {
    const entry = duty.flights[position];
    const { flight } = entry;
    const aircraft = flight === NONE ? entry.aircraft : times.aircraft[flight];
    if (aircraft === NONE) continue;
    if (flight !== NONE) {
      const ready = last === NONE ? 0 : landed + (aircraft === aboard ? 0 : crewConnection(duty, last, position));
      if (entry.from !== airport || times.departure[flight] < ready) {
        forced.push({ duty: index, flight, airport: entry.from });
      } else if (forced.length === 0 && !overrun) {
        choice.unshift({ duty: index, flight, airport: entry.from });
        overrun = times.arrival[flight] > duty.endBy;
      }
    }
    airport = entry.to;
    last = position;
    landed = flight === NONE ? entry.arrival : times.arrival[flight];
    aboard = aircraft;
  }
  return { forced, choice: overrun ? choice : [], misplaced: airport !== duty.destination };
}

/** Gives as many choices as possible an airport with a reserve `left`: a bipartite matching, by augmenting paths. */
function matchReserves(choices: Relief[][], left: Float64Array): (Relief | undefined)[] {
  const chosen: (Relief | undefined)[] = choices.map(() => undefined);
  const augment = (choice: number, tried: Set<number>): boolean =>
    choices[choice].some((relief) => {
      const { airport } = relief;
      if (tried.has(airport)) return false;
      tried.add(airport);
      if (left[airport] > 0) left[airport]--;
      else if (!chosen.some((other, rival) => other?.airport === airport && augment(rival, tried))) return false;
      chosen[choice] = relief;
      return true;
    });
  for (const choice of choices.keys()) augment(choice, new Set());
  return chosen;
}

/**
 * Calls the fewest relief crews that the routes need, from airports that have reserves wherever there is a choice.
 * @param extraFlights the airport of each extra flight that carries passengers
 */
export function crewRoutes(model: Model, crews: Crews, routes: Routes, extraFlights: number[]): Crewing {
  const times = flightTimes(model, routes);
  const needs = crews.duties.map((duty, index) => dutyNeeds(duty, index, times));
  const reliefs = [
    ...extraFlights.map((airport) => ({ duty: NONE, flight: NONE, airport })),
    ...needs.flatMap(({ forced }) => forced),
  ];
  const left = crews.reserves.slice();
  const lacking = reliefs.filter(({ airport }) => --left[airport] < 0);
  const choices = needs.map(({ choice }) => choice).filter((choice) => choice.length > 0);
  for (const [choice, relief] of matchReserves(choices, left).entries()) {
    reliefs.push(relief ?? choices[choice][0]);
    if (!relief) lacking.push(choices[choice][0]);
  }
  const misplaced = [...needs.keys()].filter((duty) => needs[duty].misplaced);
  const { reliefCrew, misplacedCrew } = model.costs;
  return { reliefs, lacking, misplaced, cost: reliefCrew * reliefs.length + misplacedCrew * misplaced.length };
}
