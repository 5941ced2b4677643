import { type Model, NEVER, NONE, type Outage, type RouteLeg, segmentAt, type Timeline, turnBefore } from "./index.ts";

/** The first of `outages` that a leg leaving at `departure` would overlap. */
export function outageDuring(outages: readonly Outage[], departure: number, minutes: number): Outage | undefined {
  for (const outage of outages) if (departure < outage.to && departure + minutes > outage.from) return outage;
  return undefined;
}

/** Windows are kept in pages of 2^PAGE_BITS, so that the many partial schedules of a beam can share most of them. */
const PAGE_BITS = 7;
const PAGE_SIZE = 1 << PAGE_BITS;

function freshPages({ windows }: Model): number[][] {
  return Array.from({ length: Math.ceil(windows.length / PAGE_SIZE) }, (_, page) =>
    windows.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE).map(({ capacity }) => capacity),
  );
}

function windowsAt(timeline: Timeline, time: number): number[] {
  return timeline.windows[segmentAt(timeline, time)];
}

/** The room that the airport limits still have, given the legs booked so far. */
export class Traffic {
  private readonly model: Model;
  private readonly pages: number[][];

  constructor(model: Model, pages = freshPages(model)) {
    this.model = model;
    this.pages = pages;
  }

  copy(): Traffic {
    return new Traffic(
      this.model,
      this.pages.map((page) => page.slice()),
    );
  }

  /** This traffic and `legs`. The two share pages, so a booking in either must be released before the other is read. */
  with(legs: readonly RouteLeg[]): Traffic {
    const { departures, arrivals } = this.model;
    let pages = this.pages;
    for (const { from, to, departure, arrival } of legs) {
      for (const window of windowsAt(departures[from], departure).concat(windowsAt(arrivals[to], arrival))) {
        const page = window >> PAGE_BITS;
        if (pages === this.pages) pages = pages.slice();
        if (pages[page] === this.pages[page]) pages[page] = pages[page].slice();
        pages[page][window % PAGE_SIZE]--;
      }
    }
    return pages === this.pages ? this : new Traffic(this.model, pages);
  }

  book(leg: RouteLeg): void {
    this.change(this.model.departures[leg.from], leg.departure, -1);
    this.change(this.model.arrivals[leg.to], leg.arrival, -1);
  }

  release(leg: RouteLeg): void {
    this.change(this.model.departures[leg.from], leg.departure, 1);
    this.change(this.model.arrivals[leg.to], leg.arrival, 1);
  }

  /** A window with no room for a leg that leaves at `departure`, or NONE. */
  fullWindow(from: number, to: number, departure: number, minutes: number): number {
    const leaving = this.fullAt(this.model.departures[from], departure);
    return leaving === NONE ? this.fullAt(this.model.arrivals[to], departure + minutes) : leaving;
  }

  /** The first departure from `earliest` to `latest` that avoids `outages` and has room at both ends, or NEVER. */
  firstDeparture(
    outages: readonly Outage[],
    from: number,
    to: number,
    minutes: number,
    earliest: number,
    latest: number,
  ): number {
    let departure = earliest;
    while (departure <= latest) {
      const outage = outageDuring(outages, departure, minutes);
      if (outage) {
        departure = outage.to;
        continue;
      }
      const full = this.fullWindow(from, to, departure, minutes);
      if (full === NONE) return departure;
      const window = this.model.windows[full];
      departure = window.way === "departures" ? window.to : window.to - minutes;
    }
    return NEVER;
  }

  private fullAt(timeline: Timeline, time: number): number {
    for (const window of windowsAt(timeline, time))
      if (this.pages[window >> PAGE_BITS][window % PAGE_SIZE] <= 0) return window;
    return NONE;
  }

  private change(timeline: Timeline, time: number, step: number): void {
    for (const window of windowsAt(timeline, time)) this.pages[window >> PAGE_BITS][window % PAGE_SIZE] += step;
  }
}

/** When an aircraft that landed at `landed` can next leave on `flight`, or on a ferry if that is NONE. */
export function readyFor({ flights, tails }: Model, aircraft: number, landed: number, flight: number): number {
  const tail = tails[aircraft];
  return Math.max(tail.ready, landed + turnBefore(flights, flight, tail.turn));
}
