import { type Hop, type Model, NEVER, NONE, type Outage, segmentAt, type Timeline, turnBefore } from "./index.ts";

/** The first of `outages` that a leg leaving at `departure` would overlap. */
export function outageDuring(outages: readonly Outage[], departure: number, minutes: number): Outage | undefined {
  for (const outage of outages) if (departure < outage.to && departure + minutes > outage.from) return outage;
  return undefined;
}

/** Stretches are kept in pages of 2^PAGE_BITS, so that the many partial schedules of a beam can share most of them. */
const PAGE_BITS = 7;
const PAGE_SIZE = 1 << PAGE_BITS;

function freshPages({ stretches }: Model): number[][] {
  return Array.from({ length: Math.ceil(stretches.length / PAGE_SIZE) }, (_, page) =>
    stretches.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE).map(({ capacity }) => capacity),
  );
}

function stretchesAt(timeline: Timeline, time: number): number[] {
  return timeline.stretches[segmentAt(timeline, time)];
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

  /** This traffic and `hops`. The two share pages, so a booking in either must be released before the other is read. */
  with(hops: readonly Hop[]): Traffic {
    const { departures, arrivals } = this.model;
    let pages = this.pages;
    for (const { from, to, departure, arrival } of hops) {
      for (const stretch of stretchesAt(departures[from], departure).concat(stretchesAt(arrivals[to], arrival))) {
        const page = stretch >> PAGE_BITS;
        if (pages === this.pages) pages = pages.slice();
        if (pages[page] === this.pages[page]) pages[page] = pages[page].slice();
        pages[page][stretch % PAGE_SIZE]--;
      }
    }
    return pages === this.pages ? this : new Traffic(this.model, pages);
  }

  book(hop: Hop): void {
    this.change(this.model.departures[hop.from], hop.departure, -1);
    this.change(this.model.arrivals[hop.to], hop.arrival, -1);
  }

  release(hop: Hop): void {
    this.change(this.model.departures[hop.from], hop.departure, 1);
    this.change(this.model.arrivals[hop.to], hop.arrival, 1);
  }

  /** A stretch with no room for a leg that leaves at `departure`, or NONE. */
  fullStretch(from: number, to: number, departure: number, minutes: number): number {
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
      const full = this.fullStretch(from, to, departure, minutes);
      if (full === NONE) return departure;
      const stretch = this.model.stretches[full];
      departure = stretch.way === "departures" ? stretch.to : stretch.to - minutes;
    }
    return NEVER;
  }

  private fullAt(timeline: Timeline, time: number): number {
    for (const stretch of stretchesAt(timeline, time))
      if (this.pages[stretch >> PAGE_BITS][stretch % PAGE_SIZE] <= 0) return stretch;
    return NONE;
  }

  private change(timeline: Timeline, time: number, step: number): void {
    for (const stretch of stretchesAt(timeline, time)) this.pages[stretch >> PAGE_BITS][stretch % PAGE_SIZE] += step;
  }
}

/** When an aircraft that landed at `landed` can next leave on `flight`, or on a ferry if that is NONE. */
export function readyFor({ flights, tails }: Model, aircraft: number, landed: number, flight: number): number {
  const tail = tails[aircraft];
  return Math.max(tail.ready, landed + turnBefore(flights, flight, tail.turn));
}
