import { range } from "../../../common/lists.ts";
import type { Budget } from "../../../run/budget.ts";
import { flyingMinutes, mayCancel, NONE } from "../model/index.ts";
import { compareRanks } from "./rank.ts";
import type { Exchange, Schedule } from "./schedule.ts";

/** The exchanges of one kind between an aircraft and another. */
type Neighbourhood = (schedule: Schedule, aircraft: number, other: number) => Iterable<Exchange>;

/** Where an aircraft is after the first `count` of its flights. */
function airportAfter({ router, flights }: Schedule, aircraft: number, count: number): number {
  const { model } = router;
  return count === 0 ? model.tails[aircraft].airport : model.flights.to[flights[aircraft][count - 1]];
}

/** An aircraft's flights with one more: in scheduled order, and wherever the aircraft is at its airport. */
function* insertions(schedule: Schedule, aircraft: number, flight: number): Iterable<number[]> {
  const { model } = schedule.router;
  if (flyingMinutes(model, aircraft, flight) === 0) return;
  const { scheduled, from } = model.flights;
  const own = schedule.flights[aircraft];
  const inOrder = own.findLastIndex((other) => scheduled[other] <= scheduled[flight]) + 1;
  for (let position = 0; position <= own.length; position++) {
    if (position === inOrder || airportAfter(schedule, aircraft, position) === from[flight])
      yield own.toSpliced(position, 0, flight);
  }
}

/** The paper's first step: one flight goes to the other aircraft. */
function* relocations(schedule: Schedule, aircraft: number, other: number): Iterable<Exchange> {
  const own = schedule.flights[aircraft];
  for (const [position, flight] of own.entries()) {
    for (const flights of insertions(schedule, other, flight))
      yield {
        lists: [
          { aircraft, flights: own.toSpliced(position, 1) },
          { aircraft: other, flights },
        ],
      };
  }
}

/** The paper's second step: two flights change places. Its filter (step 7) is about `makespan`, and applies there. */
function* swaps(schedule: Schedule, aircraft: number, other: number): Iterable<Exchange> {
  const { model } = schedule.router;
  const [own, theirs] = [schedule.flights[aircraft], schedule.flights[other]];
  const filtered = model.objective === "makespan" && schedule.violations === 0;
  const lead = schedule.states[aircraft].value - schedule.states[other].value;
  for (const [position, given] of own.entries()) {
    const givenThere = flyingMinutes(model, other, given);
    for (let place = 0; givenThere > 0 && place < theirs.length; place++) {
      const taken = theirs[place];
      const takenHere = flyingMinutes(model, aircraft, taken);
      if (takenHere === 0) continue;
      if (filtered && takenHere >= flyingMinutes(model, aircraft, given)) continue;
      if (filtered && givenThere - flyingMinutes(model, other, taken) >= lead) continue;
      yield {
        lists: [
          { aircraft, flights: own.with(position, taken) },
          { aircraft: other, flights: theirs.with(place, given) },
        ],
      };
    }
  }
}

/** Whether an aircraft is at an airport, by flight or by ferry, between the first `count` of its flights and the rest. */
function passes(schedule: Schedule, aircraft: number, count: number, airport: number): boolean {
  const next = schedule.flights[aircraft].at(count);
  const place = airportAfter(schedule, aircraft, count);
  return (
    place === airport || place === NONE || (next !== undefined && schedule.router.model.flights.from[next] === airport)
  );
}

/** A tail swap (2-opt*): where the two aircraft meet, each takes the rest of the other's route. */
function* tailSwaps(schedule: Schedule, aircraft: number, other: number): Iterable<Exchange> {
  const { model } = schedule.router;
  const [own, theirs] = [schedule.flights[aircraft], schedule.flights[other]];
  const firstCut = (flights: number[], receiver: number): number =>
    flights.findLastIndex((flight) => flyingMinutes(model, receiver, flight) === 0) + 1;
  const theirFirstCut = firstCut(theirs, aircraft);
  for (let cut = firstCut(own, other); cut <= own.length; cut++) {
    const here = airportAfter(schedule, aircraft, cut);
    const next = cut < own.length ? model.flights.from[own[cut]] : here;
    for (let theirCut = theirFirstCut; theirCut <= theirs.length; theirCut++) {
      if (cut === own.length && theirCut === theirs.length) continue;
      if (!passes(schedule, other, theirCut, here) && !passes(schedule, other, theirCut, next)) continue;
      yield {
        lists: [
          { aircraft, flights: own.slice(0, cut).concat(theirs.slice(theirCut)) },
          { aircraft: other, flights: theirs.slice(0, theirCut).concat(own.slice(cut)) },
        ],
      };
    }
  }
}

/** Cancelling counts as one more aircraft that a flight can move to. */
function* cancellations(schedule: Schedule, aircraft: number): Iterable<Exchange> {
  const own = schedule.flights[aircraft];
  for (const [position, dropped] of own.entries())
    if (mayCancel(schedule.router.model, dropped))
      yield { lists: [{ aircraft, flights: own.toSpliced(position, 1) }], dropped };
}

function* reinstatements(schedule: Schedule, reinstated: number): Iterable<Exchange> {
  for (const aircraft of schedule.flights.keys())
    for (const flights of insertions(schedule, aircraft, reinstated))
      yield { lists: [{ aircraft, flights }], reinstated };
}

/** Tail swaps come first: with airports a single flight seldom moves without a ferry, and they are the fewest. */
const NEIGHBOURHOODS: Neighbourhood[] = [tailSwaps, relocations, swaps];

function* exchangesOf(schedule: Schedule, aircraft: number): Iterable<Exchange> {
  for (const neighbourhood of NEIGHBOURHOODS)
    for (const other of schedule.flights.keys())
      if (other !== aircraft) yield* neighbourhood(schedule, aircraft, other);
  yield* cancellations(schedule, aircraft);
}

const ATTEMPTS_BETWEEN_POLLS = 256;

/**
 * A_C of Mezentsev and Estraykh (2018): takes the aircraft that adds most to the objective, makes the first exchange
 * that lowers it, and starts again. When that aircraft has none, the next has its turn. An iteration is one exchange
 * tried.
 */
export function exchangeFlights(schedule: Schedule, budget: Budget, onImprovement: () => void): void {
  let stopped = budget.exhausted();
  let improvements = 0;

  function applyFirstImproving(exchanges: Iterable<Exchange>): Exchange | undefined {
    for (const exchange of exchanges) {
      budget.spend();
      if (budget.iterations % ATTEMPTS_BETWEEN_POLLS === 0) stopped = budget.exhausted();
      if (stopped) break;
      if (!schedule.attempt(exchange)) continue;
      improvements++;
      onImprovement();
      return exchange;
    }
    return undefined;
  }

  for (let before = -1; before < improvements && !stopped; ) {
    before = improvements;
    for (const flight of [...schedule.cancelled]) applyFirstImproving(reinstatements(schedule, flight));
    const active = new Set(range(schedule.states.length));
    while (active.size > 0 && !stopped) {
      const worst = [...active].reduce((a, b) => (compareRanks(schedule.rankOf(b), schedule.rankOf(a)) > 0 ? b : a));
      const { violations, value, cost } = schedule.rankOf(worst);
      if (violations + value + cost === 0) break;
      active.delete(worst);
      for (const { aircraft } of applyFirstImproving(exchangesOf(schedule, worst))?.lists ?? []) active.add(aircraft);
    }
  }
}
