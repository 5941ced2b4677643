import { type Model, NONE, type RouteLeg, type Tail } from "../../../model/index.ts";
import type { RowFamily } from "./family.ts";

/** Each flight is flown at most once, and otherwise cancelled. These rows come first, so a flight's row is its own number. */
export class FlightCover implements RowFamily {
  readonly first = 0;
  readonly targets: number[];
  readonly limited = true;
  readonly shortfallCosts: Float64Array;
  readonly sparse = false;

  constructor({ flights }: Model) {
    this.targets = flights.ids.map(() => 1);
    this.shortfallCosts = flights.cancelCost;
  }

  use(_: Tail, legs: RouteLeg[], used: number[]): void {
    for (const { flight } of legs) if (flight !== NONE) used.push(flight);
  }
}
