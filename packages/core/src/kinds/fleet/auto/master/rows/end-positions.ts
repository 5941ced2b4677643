import { type Model, NONE, type RouteLeg, type Tail } from "../../../model/index.ts";
import { originOf } from "../../../model/slots.ts";
import type { RowFamily } from "./family.ts";

/** So many aircraft of some types should end at an airport. */
export class EndPositions implements RowFamily {
  readonly first: number;
  readonly targets: number[];
  readonly limited = false;
  readonly shortfallCosts: number[];
  readonly sparse = false;
  /** By type, then airport: the rows that an aircraft serves by ending there. */
  readonly rowsAt: number[][][];

  constructor({ endPositions, types, airports }: Model, first: number) {
    this.first = first;
    this.targets = endPositions.map(({ count }) => count);
    this.shortfallCosts = endPositions.map(({ cost }) => cost);
    this.rowsAt = types.map(() => new Array(airports.length).fill([]));
    for (const [index, wanted] of endPositions.entries())
      for (const type of wanted.types)
        this.rowsAt[type][wanted.airport] = [...this.rowsAt[type][wanted.airport], first + index];
  }

  use(tail: Tail, legs: RouteLeg[], used: number[]): void {
    const end = legs.at(-1)?.to ?? originOf(tail, legs);
    if (end !== NONE) used.push(...this.rowsAt[tail.type][end]);
  }

  /** What ending at `airport` adds to a reduced cost; never positive. */
  dualAt(duals: Float64Array, type: number, airport: number): number {
    const rows = this.rowsAt[type][airport];
    let total = 0;
    for (let index = 0; index < rows.length; index++) total += duals[rows[index]];
    return total;
  }
}
