import { type FleetModel, type Hop, NEVER, NONE, type Outage, segmentAt, type Timeline } from "./model.ts";

/** The first of `outages` that a leg leaving at `departure` would overlap. */
export function outageDuring(outages: readonly Outage[], departure: number, minutes: number): Outage | undefined {
  for (const outage of outages) if (departure < outage.to && departure + minutes > outage.from) return outage;
  return undefined;
}

/** The room that the airport limits still have, given the legs booked so far. */
export class Traffic {
  /** By stretch. */
  readonly room: Int32Array;
  private readonly model: FleetModel;

  constructor(model: FleetModel) {
    this.model = model;
    this.room = Int32Array.from(model.stretches, ({ capacity }) => capacity);
  }

  book(hop: Hop): void {
    this.change(hop, -1);
  }

  release(hop: Hop): void {
    this.change(hop, 1);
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
    for (const stretch of timeline.stretches[segmentAt(timeline, time)]) if (this.room[stretch] <= 0) return stretch;
    return NONE;
  }

  private change({ from, to, departure, arrival }: Hop, step: number): void {
    const leaving = this.model.departures[from];
    const landing = this.model.arrivals[to];
    for (const stretch of leaving.stretches[segmentAt(leaving, departure)]) this.room[stretch] += step;
    for (const stretch of landing.stretches[segmentAt(landing, arrival)]) this.room[stretch] += step;
  }
}

/** When an aircraft that landed at `landed` can next leave on `flight`, or on a ferry if that is NONE. */
export function readyFor({ flights, tails }: FleetModel, aircraft: number, landed: number, flight: number): number {
  const tail = tails[aircraft];
  const turn = flight === NONE || flights.turn[flight] === NONE ? tail.turn : flights.turn[flight];
  return Math.max(tail.ready, landed + turn);
}
