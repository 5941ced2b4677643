// The crews of given legs, straight from the scenario. Shares no code with the solvers or with `evaluate`.
import type { Duty, Flight, Relief } from "../schema.ts";
import { duration, type Move, minute, type Problem } from "./every-route.ts";

/** Some reliefs, with the airport of each relief crew. */
interface Crewing {
  cost: number;
  airports: string[];
  reliefs?: Relief[];
}

/** One duty with relief crews at the flights whose bits are set, unless a crew then cannot do its part. */
function work(
  { scenario, costs }: Problem,
  duty: Duty,
  moves: (Move | undefined)[],
  relieved: number,
): Crewing | undefined {
  const flights = duty.flights.map((id) => scenario.flights.find((flight) => flight.id === id) as Flight);
  const reliefs: Relief[] = [];
  const airports: string[] = [];
  let previous: Move | undefined;
  for (const [place, move] of moves.entries()) {
    const ahead = move !== undefined && flights[place].actualDeparture === undefined;
    if (relieved & (1 << place)) {
      if (!ahead) return undefined;
      reliefs.push({ duty: duty.id, flight: flights[place].id });
      airports.push(move.from);
    } else if (ahead) {
      let change = previous?.aircraft === move.aircraft ? 0 : (duty.connectionMinutes ?? 30);
      const before = flights[place - 1];
      if (previous && previous.flight === before)
        change = Math.min(
          change,
          Math.max(0, minute(flights[place].departure) - minute(before.departure) - duration(before, "")),
        );
      if (move.from !== (previous?.to ?? flights[0].from)) return undefined;
      if (previous && move.departure < previous.arrival + change) return undefined;
      if (reliefs.length === 0 && move.arrival > minute(duty.endBy ?? Infinity)) return undefined;
    }
    previous = move ?? previous;
  }
  const misplaced = (previous?.to ?? flights[0].from) !== flights[flights.length - 1].to;
  return { cost: reliefs.length * costs.reliefCrew + (misplaced ? costs.misplacedCrew : 0), airports, reliefs };
}

/** The cheapest of all choices of reliefs for the plan's flights and extra flights that the reserves allow, if any. */
export function cheapestCrewing(problem: Problem, flights: Move[], extra: Move[]): Crewing | undefined {
  const { duties, reserves } = problem.scenario;
  if (!duties) return { cost: 0, airports: [] };
  const allowed = ({ airports }: Crewing): boolean =>
    !reserves ||
    airports.every(
      (airport) =>
        airports.filter((other) => other === airport).length <=
        reserves.reduce((total, reserve) => total + (reserve.airport === airport ? reserve.count : 0), 0),
    );
  const airports = extra.map(({ from }) => from);
  let choices = [{ cost: extra.length * problem.costs.reliefCrew, airports, reliefs: [] as Relief[] }].filter(allowed);
  const moving = [...problem.flown, ...flights];
  for (const duty of duties) {
    const moves = duty.flights.map((id) => moving.find(({ flight }) => flight?.id === id));
    const ways: Crewing[] = [];
    for (let relieved = 0; relieved < 2 ** moves.length; relieved++) {
      const way = work(problem, duty, moves, relieved);
      // A way that only adds relief crews to another is of no use.
      const within = (other: Crewing): boolean =>
        (other.reliefs ?? []).every(({ flight }) => way?.reliefs?.some((relief) => relief.flight === flight));
      if (way && !ways.some(within)) ways.push(way);
    }
    choices = choices
      .flatMap((others) =>
        ways.map(({ cost, airports, reliefs = [] }) => ({
          cost: others.cost + cost,
          airports: [...others.airports, ...airports],
          reliefs: [...others.reliefs, ...reliefs],
        })),
      )
      .filter(allowed);
  }
  return choices.sort((a, b) => a.cost - b.cost)[0];
}
