import type { Journey } from "./connection-scan.ts";
import type { Departure, Group, Timetable } from "./timetable.ts";

export const NO_GROUPS: readonly Group[] = [];

function sameList(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((entry, index) => entry === b[index]);
}

/** A spread would leave room for many more, in each of a great many lists. */
function withGroup(groups: readonly Group[], group: Group): Group[] {
  return groups.length === 0 ? [group] : groups.concat(group);
}

/** Who is aboard each departure. Changes can be taken back. */
export class Manifest {
  /** By itinerary. The inner lists are replaced, never changed, so a copy of the outer one is a snapshot. */
  readonly groups: (readonly Group[])[];
  /** Of all groups. It gathers rounding errors, so it serves only to compare nearby states. */
  cost = 0;
  private readonly timetable: Timetable;
  /** The changes since the last `commit`: each group, and whether it boarded or left. */
  private readonly journal: Group[] = [];
  private readonly boarded: boolean[] = [];

  constructor(timetable: Timetable, itineraries: number) {
    this.timetable = timetable;
    this.groups = new Array(itineraries).fill(NO_GROUPS);
  }

  has(group: Group): boolean {
    return this.groups[group.itinerary].includes(group);
  }

  /** How many more passengers a journey has seats for. */
  room({ keys, cabins }: Journey): number {
    let room = Infinity;
    for (let leg = 0; leg < keys.length; leg++) room = Math.min(room, this.legOf(keys[leg]).free(cabins[leg]));
    return room;
  }

  legOf(key: number): Departure {
    return this.timetable.at(key) as Departure;
  }

  /** Counts seats as taken, or with a negative number as free, without changing any group. */
  takeSeats({ keys, cabins }: Journey, passengers: number): void {
    for (let leg = 0; leg < keys.length; leg++) this.legOf(keys[leg]).taken[cabins[leg]] += passengers;
  }

  /** @returns the group, which takes in any other of its itinerary on the same journey */
  add(itinerary: number, passengers: number, { keys, cabins, cost }: Journey): Group {
    let same: Group | undefined;
    for (const other of this.groups[itinerary])
      if (sameList(other.keys, keys) && sameList(other.cabins, cabins)) same = other;
    if (same) this.record(same, false);
    const group = { itinerary, passengers: passengers + (same?.passengers ?? 0), keys, cabins, cost };
    this.record(group, true);
    return group;
  }

  /** Takes some or all of a group off its journey. */
  remove(group: Group, passengers = group.passengers): void {
    this.record(group, false);
    if (passengers < group.passengers) this.record({ ...group, passengers: group.passengers - passengers }, true);
  }

  /** For `rollBack`. */
  mark(): number {
    return this.journal.length;
  }

  rollBack(mark: number): void {
    while (this.journal.length > mark) this.apply(this.journal.pop() as Group, !this.boarded.pop());
  }

  /** Makes every change so far final. */
  commit(): void {
    this.journal.length = this.boarded.length = 0;
  }

  /** Goes back to a snapshot of `groups`. `retime` is called once the groups that differ have left, before others board. */
  restore(groups: readonly (readonly Group[])[], retime: () => void): void {
    const differing: number[] = [];
    for (let itinerary = 0; itinerary < groups.length; itinerary++)
      if (groups[itinerary] !== this.groups[itinerary]) differing.push(itinerary);
    for (const itinerary of differing) for (const group of this.groups[itinerary]) this.board(group, false);
    retime();
    for (const itinerary of differing) {
      this.groups[itinerary] = groups[itinerary];
      for (const group of groups[itinerary]) this.board(group, true);
    }
    this.commit();
  }

  private record(group: Group, boarded: boolean): void {
    this.journal.push(group);
    this.boarded.push(boarded);
    this.apply(group, boarded);
  }

  private apply(group: Group, boarded: boolean): void {
    const others = this.groups[group.itinerary];
    this.groups[group.itinerary] = boarded ? withGroup(others, group) : others.filter((other) => other !== group);
    this.board(group, boarded);
  }

  private board(group: Group, boarded: boolean): void {
    const passengers = boarded ? group.passengers : -group.passengers;
    this.cost += passengers * group.cost;
    this.takeSeats(group, passengers);
    for (const key of group.keys) {
      const { groups } = this.legOf(key);
      if (boarded) groups.push(group);
      else groups.splice(groups.indexOf(group), 1);
    }
  }
}
