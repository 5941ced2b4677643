import type { Model, RouteLeg, Tail } from "../../../model/index.ts";
import { AirportCapacity } from "./airport-capacity.ts";
import { EndPositions } from "./end-positions.ts";
import type { RowFamily } from "./family.ts";
import { FlightCover } from "./flight-cover.ts";

/** The rows that tie aircraft to each other, which every master problem has. Those added during a solve are in `../links/`. */
export class Rows {
  readonly capacity: AirportCapacity;
  readonly ends: EndPositions;
  readonly count: number;
  /** The length of an array of duals: a cell for each row, then the spare cells of `capacity`. */
  readonly cells: number;
  /** By row, what its family says of it. */
  readonly target: Float64Array;
  readonly shortfallCost: Float64Array;
  readonly limited: Uint8Array;
  readonly sparse: Uint8Array;
  private readonly families: RowFamily[];

  constructor(model: Model) {
    const after = ({ first, targets }: RowFamily): number => first + targets.length;
    const flights = new FlightCover(model);
    this.capacity = new AirportCapacity(model, after(flights));
    this.ends = new EndPositions(model, after(this.capacity));
    this.families = [flights, this.capacity, this.ends];
    this.count = Math.max(...this.families.map(after));
    this.cells = this.count + this.capacity.numberCells(this.count);
    this.target = new Float64Array(this.count);
    this.shortfallCost = new Float64Array(this.count);
    this.limited = new Uint8Array(this.count);
    this.sparse = new Uint8Array(this.count);
    for (const family of this.families) {
      this.target.set(family.targets, family.first);
      this.shortfallCost.set(family.shortfallCosts, family.first);
      this.limited.fill(family.limited ? 1 : 0, family.first, after(family));
      this.sparse.fill(family.sparse ? 1 : 0, family.first, after(family));
    }
  }

  /** The rows that a route uses, sorted, each as often as it is used. */
  usedBy(tail: Tail, legs: RouteLeg[]): Int32Array {
    const used: number[] = [];
    for (const family of this.families) family.use(tail, legs, used);
    return new Int32Array(used).sort();
  }
}
