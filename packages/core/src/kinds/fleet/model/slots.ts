// Where an aircraft's maintenance slots, and its other outages that may be put off, fall in its route.
import { sum } from "../../../common/lists.ts";
import { airportAt, NEVER, NONE, type Outage, type RouteLeg, type Tail } from "./index.ts";
import { outageDuring } from "./traffic.ts";

/** An aircraft whose outages can be met in more orders than this is planned with these alone, and gets no bound. */
export const MAX_SEQUENCES = 720;

/** One order in which an aircraft can meet its outages. */
export interface SlotSequence {
  /** The maintenance slots and whatever may be put off, in order. */
  slots: Outage[];
  /** The outages that cannot move, maintenance slots too. */
  fixed: Outage[];
}

/** What the slots so far leave to the next one. One that is put off overlaps no other outage; others may overlap. */
export interface SlotState {
  /** When the last one began. */
  start: number;
  /** No other begins before this, and none that is put off before `end`. */
  free: number;
  end: number;
}

export const NO_SLOTS: SlotState = { start: -NEVER, free: -NEVER, end: -NEVER };

export function isMovable({ latestFrom, listedFrom }: Outage): boolean {
  return latestFrom > listedFrom;
}

function* orders(placed: Outage[], rest: Outage[], notBefore: number): Generator<Outage[]> {
  if (rest.length === 0) yield placed;
  for (const [index, slot] of rest.entries()) {
    const start = Math.max(notBefore, slot.from);
    const others = rest.toSpliced(index, 1);
    const overtakes = !isMovable(slot) && rest.slice(0, index).some((other) => !isMovable(other));
    if (overtakes || others.some(({ latestFrom }) => latestFrom < start)) continue;
    yield* orders([...placed, slot], others, start);
  }
}

/** The outages, with each slot that its aircraft is missing either left so, or put off until it binds again. */
function* variants(outages: Outage[], landed: number, first = 0): Generator<Outage[]> {
  const index = outages.findIndex(({ airportIfMoved }, at) => at >= first && airportIfMoved !== NONE);
  if (index < 0) {
    yield outages;
    return;
  }
  const slot = outages[index];
  const missed = { ...slot, latestFrom: slot.from };
  const kept = { ...slot, from: landed, to: slot.to + landed - slot.from, airport: slot.airportIfMoved };
  for (const variant of [missed, kept]) yield* variants(outages.with(index, variant), landed, index + 1);
}

const known = new WeakMap<Tail, SlotSequence[]>();

/** Every order in which an aircraft might meet its outages, or else one more than `MAX_SEQUENCES` of them. Nearly always there is one. */
export function slotSequences(tail: Tail): SlotSequence[] {
  let sequences = known.get(tail);
  if (sequences) return sequences;
  sequences = [];
  known.set(tail, sequences);
  for (const outages of variants(tail.outages, tail.landed)) {
    const fixed = outages.filter((outage) => !isMovable(outage));
    const ordered = outages.filter((outage) => outage.airport !== NONE || isMovable(outage));
    for (const slots of ordered.some(isMovable) ? orders([], ordered, -NEVER) : [ordered])
      if (sequences.push({ slots, fixed }) > MAX_SEQUENCES) return sequences;
  }
  return sequences;
}

/** Begins `slot` as early as it can for an aircraft that lands at `landed`; nothing if that is too late. */
export function beginSlot(
  sequence: SlotSequence,
  slot: Outage,
  state: SlotState,
  landed: number,
): SlotState | undefined {
  const minutes = slot.to - slot.from;
  if (slot.from === slot.listedFrom && slot.from >= Math.max(landed, state.free))
    return { start: slot.from, free: slot.from, end: Math.max(state.end, slot.to) };
  let start = Math.max(landed, state.end, slot.from, slot.listedFrom + 1);
  for (
    let other = outageDuring(sequence.fixed, start, minutes);
    other;
    other = outageDuring(sequence.fixed, start, minutes)
  )
    start = other.to;
  return start > slot.latestFrom ? undefined : { start, free: start + minutes, end: start + minutes };
}

/** Where the slots fall, and by how many minutes they are put off in all. */
export interface SlotPlacement {
  moved: { slot: Outage; start: number }[];
  minutesPutOff: number;
}

/** Each slot goes in the first gap between legs that will hold it. */
function placeInOrder(tail: Tail, sequence: SlotSequence, legs: readonly RouteLeg[]): SlotPlacement | undefined {
  if (legs.some(({ departure, arrival }) => outageDuring(sequence.fixed, departure, arrival - departure)))
    return undefined;
  const origin = originOf(tail, legs);
  const moved: SlotPlacement["moved"] = [];
  let state = NO_SLOTS;
  let flown = 0;
  for (const slot of sequence.slots) {
    for (; ; flown++) {
      if (flown > legs.length) return undefined;
      const begun = beginSlot(sequence, slot, state, legs[flown - 1]?.arrival ?? -NEVER);
      if (!begun) return undefined;
      if (begun.start + slot.to - slot.from > (legs[flown]?.departure ?? Infinity)) continue;
      if (slot.airport !== NONE && airportAt(legs, origin, begun.start) !== slot.airport) continue;
      state = begun;
      break;
    }
    const minutes = sum(legs.slice(0, flown), ({ departure, arrival }) => arrival - departure);
    if (slot.airport !== NONE && minutes > slot.flyingMinutes) return undefined;
    if (state.start > slot.listedFrom) moved.push({ slot, start: state.start });
  }
  return { moved, minutesPutOff: sum(moved, ({ slot, start }) => start - slot.listedFrom) };
}

const UNMOVED: SlotPlacement = { moved: [], minutesPutOff: 0 };

/** The cheapest way for a route to keep its aircraft's outages; nothing if there is none. */
export function placeSlots(tail: Tail, legs: readonly RouteLeg[]): SlotPlacement | undefined {
  if (tail.outages.length === 0) return UNMOVED;
  let best: SlotPlacement | undefined;
  for (const sequence of slotSequences(tail)) {
    const placement = placeInOrder(tail, sequence, legs);
    if (placement && (!best || placement.minutesPutOff < best.minutesPutOff)) best = placement;
  }
  return best;
}

/** Where an aircraft is before its first leg. One with no airport starts wherever it is first needed. */
export function originOf(tail: Tail, legs: readonly RouteLeg[]): number {
  if (tail.airport !== NONE) return tail.airport;
  return legs[0]?.from ?? tail.outages.find(({ airport }) => airport !== NONE)?.airport ?? NONE;
}
