import { groupBy, sum } from "../../../common/lists.ts";
import { type Model, NONE } from "../model/index.ts";

/** The cost of the aircraft that are missing at the end, as routes change. */
export class EndPositions {
  private readonly model: Model;
  /** By airport: its end positions. */
  private readonly wantedAt: Map<number, number[]>;
  /** By end position: how many aircraft it lacks. Negative if it has more than it wants. */
  private readonly missing: number[];

  /** @param ends by aircraft: where it ends */
  constructor(model: Model, ends: readonly { airport: number }[]) {
    this.model = model;
    this.wantedAt = groupBy(model.endPositions.keys(), (position) => model.endPositions[position].airport);
    this.missing = model.endPositions.map(({ count }) => count);
    for (const [aircraft, { airport }] of ends.entries()) this.move(aircraft, NONE, airport);
  }

  cost(): number {
    return sum(this.model.endPositions.entries(), ([position, { cost }]) => cost * Math.max(0, this.missing[position]));
  }

  /** Lets an aircraft end elsewhere. @returns the change in cost */
  move(aircraft: number, from: number, to: number): number {
    return from === to ? 0 : this.add(aircraft, from, -1) + this.add(aircraft, to, 1);
  }

  private add(aircraft: number, airport: number, step: number): number {
    let change = 0;
    for (const position of this.wantedAt.get(airport) ?? []) {
      const { types, cost } = this.model.endPositions[position];
      if (!types.includes(this.model.tails[aircraft].type)) continue;
      const before = Math.max(0, this.missing[position]);
      this.missing[position] -= step;
      change += cost * (Math.max(0, this.missing[position]) - before);
    }
    return change;
  }
}
