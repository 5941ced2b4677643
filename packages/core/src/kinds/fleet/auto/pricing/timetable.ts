import { largest, range } from "../../../../common/lists.ts";
import { NONE, turnBefore } from "../../model/index.ts";
import type { Group } from "../network.ts";
import { ferryValue, type Problem } from "../problem.ts";
import type { Reward, TimeCost } from "./reward.ts";

/** By service. */
export type Rewards = readonly (Reward | undefined)[];

/** The reduced costs of a group's ferries, beyond `Problem.ferryCost`, by their place in its `FerryTable`. */
export interface FerryCosts {
  /** At the best time. Infinity for an extra flight that earns nothing. */
  cost: Float64Array;
  /** The least `cost` of this ferry and the longer ones from the same airport. */
  leastFrom: Float64Array;
  timeCost: (TimeCost | undefined)[];
  /** No ferry's whole reduced cost is lower. */
  least: number;
}

function ferryCosts(problem: Problem, group: Group, rewards: Rewards): FerryCosts {
  const { first, minutes, service } = group.ferries;
  const tail = problem.network.model.tails[group.aircraft[0]];
  const cost = new Float64Array(minutes.length);
  const leastFrom = new Float64Array(minutes.length);
  const timeCost: FerryCosts["timeCost"] = new Array(rewards.length > 0 ? minutes.length : 0);
  let least = ferryValue(problem, 0, 1);
  for (let airport = 0; airport + 1 < first.length; airport++) {
    let after = Infinity;
    for (let ferry = first[airport + 1] - 1; ferry >= first[airport]; ferry--) {
      cost[ferry] = ferryValue(problem, tail.hourlyCost, minutes[ferry], service[ferry] !== NONE);
      if (service[ferry] !== NONE) {
        const reward = rewards[service[ferry]];
        if (reward) timeCost[ferry] = reward.timeCost(tail, minutes[ferry]);
        const earned = reward ? reward.fixed(tail) + (timeCost[ferry]?.most ?? 0) : 0;
        cost[ferry] = earned > 0 ? cost[ferry] - earned : Infinity;
      }
      after = leastFrom[ferry] = Math.min(after, cost[ferry]);
    }
    least = Math.min(least, after);
  }
  return { cost, leastFrom, timeCost, least: problem.ferryCost + least };
}

/** By problem, then group: the ferries' costs where none earns anything. */
const plainFerries = new WeakMap<Problem, FerryCosts[]>();

/** The flights that are open to a group, as entries in the order in which an aircraft must land to fly them on time. */
export class Timetable {
  readonly group: Group;
  readonly count: number;
  readonly flight: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly minutes: Int32Array;
  readonly turn: Int32Array;
  readonly earliest: Int32Array;
  readonly latest: Int32Array;
  readonly delayCost: Float64Array;
  /** What each earns from passengers and crews at its best time, and what it forgoes of that at other times. */
  private readonly reward: Float64Array;
  readonly timeCost: (TimeCost | undefined)[];
  /** What each earns beyond that on certain aircraft. */
  private readonly byAircraft: (Map<number, number> | undefined)[];
  /** Whether any entry may earn anything. */
  readonly rewarded: boolean;
  readonly ferries: FerryCosts;
  /** By airport: how many entries leave from the airports before it. */
  readonly offsets: Int32Array;
  /** The entries by the last time at which an aircraft may land for them, latest first. */
  readonly byLastLanding: number[];

  /** A flight with an infinite dual is left out. */
  constructor(problem: Problem, group: Group, duals: Float64Array, rewards: Rewards = problem.rewards) {
    const { flights, airports, tails, services } = problem.network.model;
    const minutes = flights.minutesByType[group.type];
    const turn = (flight: number): number => turnBefore(flights, flight, group.turn);
    const latest = (flight: number): number => Math.min(problem.latest[flight], problem.arriveBy - minutes[flight]);
    const open = group.flights
      .filter((flight) => duals[flight] < Infinity && problem.earliest[flight] <= latest(flight))
      .sort((a, b) => problem.earliest[a] - turn(a) - (problem.earliest[b] - turn(b)));
    this.group = group;
    this.count = open.length;
    this.flight = new Int32Array(open);
    this.from = this.flight.map((flight) => flights.from[flight]);
    this.to = this.flight.map((flight) => flights.to[flight]);
    this.minutes = this.flight.map((flight) => minutes[flight]);
    this.turn = this.flight.map(turn);
    this.earliest = this.flight.map((flight) => problem.earliest[flight]);
    this.latest = this.flight.map(latest);
    this.delayCost = new Float64Array(open.map((flight) => problem.delayCost[flight]));
    const lastLanding = this.latest.map((time, entry) => time - this.turn[entry]);
    this.byLastLanding = range(open.length).sort((a, b) => lastLanding[b] - lastLanding[a]);
    this.offsets = new Int32Array(airports.length + 1);
    for (const airport of this.from) this.offsets[airport + 1]++;
    for (let airport = 0; airport < airports.length; airport++) this.offsets[airport + 1] += this.offsets[airport];

    this.rewarded = rewards.length > 0;
    this.reward = new Float64Array(open.length);
    this.timeCost = new Array(open.length).fill(undefined);
    this.byAircraft = new Array(open.length).fill(undefined);
    for (let entry = 0; entry < open.length && this.rewarded; entry++) {
      const reward = rewards[open[entry]];
      if (!reward) continue;
      this.timeCost[entry] = reward.timeCost(tails[group.aircraft[0]], this.minutes[entry]);
      this.reward[entry] = reward.fixed(tails[group.aircraft[0]]) + (this.timeCost[entry]?.most ?? 0);
      if (reward.byAircraft.size > 0) this.byAircraft[entry] = reward.byAircraft;
    }
    const known = plainFerries.get(problem) ?? [];
    plainFerries.set(problem, known);
    known[group.index] ??= ferryCosts(problem, group, []);
    this.ferries =
      this.rewarded && services.extraOf.size > 0 ? ferryCosts(problem, group, rewards) : known[group.index];
  }

  /** What an entry earns on one aircraft, at its best time. */
  rewardOf(entry: number, aircraft: number): number {
    return this.reward[entry] + (this.byAircraft[entry]?.get(aircraft) ?? 0);
  }

  /** The most that an entry earns on any of the group's aircraft. */
  bestReward(entry: number): number {
    const byAircraft = this.byAircraft[entry];
    return (
      this.reward[entry] + (byAircraft ? largest(this.group.aircraft, (aircraft) => byAircraft.get(aircraft) ?? 0) : 0)
    );
  }
}
