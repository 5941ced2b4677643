import { groupBy, range } from "../../../common/lists.ts";
import { flyingMinutes, type Model, NEVER, NONE } from "../model/index.ts";
import { readyFor, Traffic } from "../model/traffic.ts";

/** Something that one aircraft must do: a flight, or else a maintenance slot, by its place among the outages. */
export type Obligation = { flight: number } | { slot: number };

/** An aircraft on the ground: where (NONE: anywhere), since when, and until when at least. */
interface Position {
  airport: number;
  landed: number;
  heldUntil: number;
}

/** Legs looked at in one scenario, a few tenths of a second at most. It is counted so that any machine proves the same. */
const WORK_LIMIT = 20_000_000;

/**
 * What an aircraft could do if it were alone, and could use any flight that it may fly to get about, as often as it
 * liked. No valid plan lets it do more, so whatever is impossible here is impossible. Being earlier never hurts here.
 */
export class Reach {
  private readonly model: Model;
  /** Nothing is booked, so only closed windows are in the way. */
  private readonly traffic: Traffic;
  private readonly leaving: Map<number, number[]>;
  private work = 0;

  constructor(model: Model) {
    this.model = model;
    this.traffic = new Traffic(model);
    this.leaving = groupBy(range(model.flights.count), (flight) => model.flights.from[flight]);
  }

  /** False only with a proof that the aircraft cannot do all of `obligations`, in any order. */
  mayDo(aircraft: number, obligations: Obligation[]): boolean {
    const { airport, landed } = this.model.tails[aircraft];
    return this.mayDoFrom(aircraft, { airport, landed, heldUntil: 0 }, obligations);
  }

  private mayDoFrom(aircraft: number, position: Position, obligations: Obligation[]): boolean {
    if (obligations.length === 0 || this.work > WORK_LIMIT) return true;
    // The square of the count also bounds the depth of this recursion.
    this.work += 100 + obligations.length ** 2;
    const landings = this.firstLandings(aircraft, position);
    const options = obligations.map((obligation) => ({
      obligation,
      after: this.after(aircraft, obligation, landings, position.heldUntil),
    }));
    if (options.some(({ after }) => after.landed === NEVER)) return false;
    const freeAt = ({ landed, heldUntil }: Position): number => Math.max(landed, heldUntil);
    return options
      .sort((a, b) => freeAt(a.after) - freeAt(b.after))
      .some(({ obligation, after }) =>
        this.mayDoFrom(
          aircraft,
          after,
          obligations.filter((other) => other !== obligation),
        ),
      );
  }

  /** The aircraft at the earliest end of an obligation; `landed` is NEVER if it cannot do it. */
  private after(aircraft: number, obligation: Obligation, landings: Int32Array, heldUntil: number): Position {
    const { flights, tails } = this.model;
    if ("flight" in obligation) {
      const landed = this.flightArrival(
        aircraft,
        obligation.flight,
        landings[flights.from[obligation.flight]],
        heldUntil,
      );
      return { airport: flights.to[obligation.flight], landed, heldUntil };
    }
    const { airport, from, to } = tails[aircraft].outages[obligation.slot];
    return {
      airport,
      landed: landings[airport] <= from ? landings[airport] : NEVER,
      heldUntil: Math.max(heldUntil, to),
    };
  }

  private flightArrival(aircraft: number, flight: number, landed: number, heldUntil: number): number {
    const { model, traffic } = this;
    const { from, to, earliest, latest } = model.flights;
    const minutes = flyingMinutes(model, aircraft, flight);
    if (minutes === 0 || landed === NEVER) return NEVER;
    const ready = Math.max(heldUntil, earliest[flight], readyFor(model, aircraft, landed, flight));
    const { outages } = model.tails[aircraft];
    const departure = traffic.firstDeparture(outages, from[flight], to[flight], minutes, ready, latest[flight]);
    return Math.min(NEVER, departure + minutes);
  }

  /** By airport: the earliest that the aircraft can land there, or NEVER. */
  private firstLandings(aircraft: number, { airport, landed, heldUntil }: Position): Int32Array {
    const { model, traffic } = this;
    const tail = model.tails[aircraft];
    const landings = new Int32Array(model.airports.length).fill(airport === NONE ? landed : NEVER);
    if (airport === NONE) return landings;
    landings[airport] = landed;
    const frontier = new Set([airport]);
    const land = (at: number, time: number): void => {
      if (time >= landings[at]) return;
      landings[at] = time;
      frontier.add(at);
    };
    while (frontier.size > 0) {
      let from = NONE;
      for (const other of frontier) if (from === NONE || landings[other] < landings[from]) from = other;
      frontier.delete(from);
      const flights = this.leaving.get(from) ?? [];
      const ferries = model.ferries[tail.type][from];
      this.work += frontier.size + flights.length + ferries.length;
      const ready = Math.max(heldUntil, readyFor(model, aircraft, landings[from], NONE));
      for (const { to, minutes } of ferries) {
        if (ready + minutes >= landings[to] || minutes > tail.maxLeg || tail.banned[to] === 1) continue;
        land(to, traffic.firstDeparture(tail.outages, from, to, minutes, ready, model.until) + minutes);
      }
      for (const flight of flights) {
        const to = model.flights.to[flight];
        if (model.flights.earliest[flight] >= landings[to]) continue;
        land(to, this.flightArrival(aircraft, flight, landings[from], heldUntil));
      }
    }
    return landings;
  }
}
