import { NEVER, NONE } from "../model/index.ts";
import { type Router, type Stand, tallyOf } from "./router.ts";

/** A flight that is not assigned yet, with the aircraft that could start it first. */
interface Waiting {
  flight: number;
  start: number;
  aircraft: number;
}

/** Step 4 of A_P: the next flight is the one that can start earliest, given where the aircraft now are. */
export class FlightOrder {
  private readonly router: Router;
  private readonly waiting: Waiting[] = [];
  /** Flights from this one on are due too late to have been a candidate yet. */
  private unseen = 0;
  private stands: readonly Stand[];

  constructor(router: Router) {
    this.router = router;
    this.stands = router.starts;
  }

  /** Takes the next flight off the list. One that no aircraft can start has its turn when its time runs out. */
  next(stands: readonly Stand[]): number {
    const { count, earliest, latest } = this.router.model.flights;
    const before = this.stands;
    const moved = stands.filter((stand, aircraft) => stand !== before[aircraft]);
    this.stands = stands;
    const turnOf = ({ flight, start }: Waiting): number => Math.min(start, latest[flight]);
    let first: Waiting | undefined;
    for (const entry of this.waiting) {
      if (entry.aircraft !== NONE && stands[entry.aircraft] !== before[entry.aircraft]) this.assess(entry);
      else for (const stand of moved) this.consider(entry, stand);
      if (!first || turnOf(entry) < turnOf(first)) first = entry;
    }
    while (!first || (this.unseen < count && earliest[this.unseen] < turnOf(first))) {
      const entry = { flight: this.unseen++, start: NEVER, aircraft: NONE };
      this.assess(entry);
      this.waiting.push(entry);
      if (!first || turnOf(entry) < turnOf(first)) first = entry;
    }
    this.waiting.splice(this.waiting.indexOf(first), 1);
    return first.flight;
  }

  private assess(entry: Waiting): void {
    const { planned, earliest } = this.router.model.flights;
    entry.start = NEVER;
    entry.aircraft = NONE;
    if (planned[entry.flight] !== NONE) this.consider(entry, this.stands[planned[entry.flight]]);
    for (const stand of this.stands) {
      if (entry.start === earliest[entry.flight]) return;
      this.consider(entry, stand);
    }
  }

  private consider(entry: Waiting, stand: Stand): void {
    if (stand.landed >= entry.start) return;
    const start = this.router.estimate(tallyOf(stand), stand.aircraft, entry.flight);
    if (start >= entry.start) return;
    entry.start = start;
    entry.aircraft = stand.aircraft;
  }
}
