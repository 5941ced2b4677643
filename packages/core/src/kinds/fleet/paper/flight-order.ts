import { NEVER, NONE } from "../model/index.ts";
import { type Router, type RouteState, totalsOf } from "./router.ts";

/** A flight that is not assigned yet, with the aircraft that could start it first. */
interface Unassigned {
  flight: number;
  start: number;
  aircraft: number;
}

/** Step 4 of A_P: the next flight is the one that can start earliest, given where the aircraft now are. */
export class FlightOrder {
  private readonly router: Router;
  private readonly unassigned: Unassigned[] = [];
  /** Flights from this one on are due too late to have been a candidate yet. */
  private unseen = 0;
  private states: readonly RouteState[];

  constructor(router: Router) {
    this.router = router;
    this.states = router.starts;
  }

  /** Takes the next flight off the list. One that no aircraft can start has its turn when its time runs out. */
  next(states: readonly RouteState[]): number {
    const { count, earliest, latest } = this.router.model.flights;
    const before = this.states;
    const moved = states.filter((state, aircraft) => state !== before[aircraft]);
    this.states = states;
    const dueOf = ({ flight, start }: Unassigned): number => Math.min(start, latest[flight]);
    let first: Unassigned | undefined;
    for (const entry of this.unassigned) {
      if (entry.aircraft !== NONE && states[entry.aircraft] !== before[entry.aircraft]) this.assess(entry);
      else for (const state of moved) this.consider(entry, state);
      if (!first || dueOf(entry) < dueOf(first)) first = entry;
    }
    while (!first || (this.unseen < count && earliest[this.unseen] < dueOf(first))) {
      const entry = { flight: this.unseen++, start: NEVER, aircraft: NONE };
      this.assess(entry);
      this.unassigned.push(entry);
      if (!first || dueOf(entry) < dueOf(first)) first = entry;
    }
    this.unassigned.splice(this.unassigned.indexOf(first), 1);
    return first.flight;
  }

  private assess(entry: Unassigned): void {
    const { planned, earliest } = this.router.model.flights;
    entry.start = NEVER;
    entry.aircraft = NONE;
    if (planned[entry.flight] !== NONE) this.consider(entry, this.states[planned[entry.flight]]);
    for (const state of this.states) {
      if (entry.start === earliest[entry.flight]) return;
      this.consider(entry, state);
    }
  }

  private consider(entry: Unassigned, state: RouteState): void {
    if (state.landed >= entry.start) return;
    const start = this.router.estimate(totalsOf(state), state.aircraft, entry.flight);
    if (start >= entry.start) return;
    entry.start = start;
    entry.aircraft = state.aircraft;
  }
}
