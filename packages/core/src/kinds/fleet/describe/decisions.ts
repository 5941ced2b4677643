// Changes that belong together, such as two aircraft trading routes, make one decision.
import { groupBy, range } from "../../../common/lists.ts";
import { isSwap, type Operation, type TimedLeg } from "../evaluate/rotations.ts";
import type { Decision } from "../result-schema.ts";
import type { PlacedChange } from "./changes.ts";
import { type Background, wordDecision } from "./decision-words.ts";

/** Aircraft that take over each other's flights at one airport do so in one trade if it is within this long. */
const TRADE_MINUTES = 360;

/** Disjoint sets of the indexes of changes. */
class Groups {
  private readonly parents: number[];

  constructor(count: number) {
    this.parents = range(count);
  }

  find(index: number): number {
    let root = index;
    while (this.parents[root] !== root) root = this.parents[root] = this.parents[this.parents[root]];
    return root;
  }

  join(a: number | undefined, b: number | undefined): void {
    if (a !== undefined && b !== undefined) this.parents[this.find(a)] = this.find(b);
  }
}

/** The changes to each leg. A relief of a duty stands alone, since another desk makes that call. */
type ByLeg = Map<TimedLeg | undefined, number[]>;

/** The first of some flights in a row that one aircraft takes over from another. */
interface Takeover {
  change: number;
  leg: TimedLeg;
  previous: string | undefined;
}

/** Joins each leg's changes to those of the leg before it, if they follow from them. */
function joinAlongRoutes(
  { rotations }: Operation,
  changes: PlacedChange[],
  byLeg: ByLeg,
  { causes }: Background,
  groups: Groups,
): Takeover[] {
  const takeovers: Takeover[] = [];
  const handover = (leg: TimedLeg): number | undefined =>
    byLeg.get(leg)?.find((index) => ["swap", "assign"].includes(changes[index].change.action));
  for (const { legs } of rotations) {
    let last: Takeover | undefined;
    for (const [place, leg] of legs.entries()) {
      const [own, ...more] = byLeg.get(leg) ?? [];
      for (const index of more) groups.join(own, index);
      const before = legs[place - 1];
      const knockOn = !isSwap(leg) && causes.get(leg.flightId ?? "")?.code === "lateInbound";
      const positioned = before?.ferry && before.ferryId === undefined;
      if (before && (knockOn || positioned)) groups.join(own, byLeg.get(before)?.[0]);
      const change = handover(leg);
      const previous = change === undefined ? undefined : changes[change].change.previousAircraft;
      if (change === undefined) last = undefined;
      else if (last && last.previous === previous) groups.join(change, last.change);
      else {
        last = { change, leg, previous };
        takeovers.push(last);
      }
    }
  }
  return takeovers;
}

/** An aircraft that gives up its flights and takes another's in their place is part of the same trade. */
function joinTrades(takeovers: Takeover[], groups: Groups): void {
  const byAircraft = groupBy(takeovers, ({ leg }): string | undefined => leg.aircraft);
  for (const { change, leg, previous } of takeovers) {
    const apart = (other: Takeover): number => Math.abs(other.leg.departure - leg.departure);
    const [inReturn] = (byAircraft.get(previous) ?? [])
      .filter((other) => other.leg.from === leg.from && apart(other) <= TRADE_MINUTES)
      .sort((a, b) => apart(a) - apart(b));
    groups.join(change, inReturn?.change);
  }
}

/** An aircraft's cancelled flights belong together until they would have brought it back. */
function joinCancellations(changes: PlacedChange[], groups: Groups): void {
  const open = new Map<string | undefined, { index: number; home: string; to: string }>();
  for (const [index, { change }] of changes.entries()) {
    if (change.action !== "cancel" || change.aircraft === undefined) continue;
    const trip = open.get(change.aircraft);
    const goesOn = trip?.to === change.from && trip.to !== trip.home;
    if (goesOn) groups.join(index, trip.index);
    open.set(change.aircraft, { index, home: goesOn ? trip.home : change.from, to: change.to });
  }
}

/** The decisions that `changes` come to, in the order of their first changes. Each change is in exactly one. */
export function decisionsOf(operation: Operation, changes: PlacedChange[], background: Background): Decision[] {
  const groups = new Groups(changes.length);
  const byLeg: ByLeg = groupBy(changes.keys(), (index) => changes[index].leg);
  joinTrades(joinAlongRoutes(operation, changes, byLeg, background, groups), groups);
  joinCancellations(changes, groups);
  return Array.from(groupBy(changes.keys(), (index) => groups.find(index)).values(), (indexes) => ({
    ...wordDecision(
      operation,
      indexes.map((index) => changes[index]),
      background,
    ),
    changes: indexes,
  }));
}
