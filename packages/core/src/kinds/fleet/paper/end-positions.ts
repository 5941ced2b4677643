import { sum } from "../../../common/lists.ts";
import { type Model, NONE } from "../model/index.ts";

/** One airport and type: the counts that are wanted there, and how many aircraft end there. */
interface EndCount {
  wanted: number[];
  present: number;
}

function missingAt({ wanted, present }: EndCount): number {
  return sum(wanted, (count) => Math.max(0, count - present));
}

/** The cost of the aircraft that are missing at the end, as routes change. */
export class EndPositions {
  private readonly model: Model;
  private readonly places = new Map<number, EndCount>();

  /** @param ends by aircraft: where it ends */
  constructor(model: Model, ends: readonly { airport: number }[]) {
    this.model = model;
    for (const { airport, type, count } of model.endPositions) {
      const key = airport * model.types.length + type;
      this.places.set(key, { wanted: [...(this.places.get(key)?.wanted ?? []), count], present: 0 });
    }
    for (const [aircraft, { airport }] of ends.entries()) this.move(aircraft, NONE, airport);
  }

  cost(): number {
    return this.model.costs.missingAircraft * sum(this.places.values(), missingAt);
  }

  /** Lets an aircraft end elsewhere. @returns the change in cost */
  move(aircraft: number, from: number, to: number): number {
    if (from === to) return 0;
    return this.model.costs.missingAircraft * (this.add(aircraft, from, -1) + this.add(aircraft, to, 1));
  }

  private add(aircraft: number, airport: number, step: number): number {
    const place = this.places.get(airport * this.model.types.length + this.model.tails[aircraft].type);
    if (!place) return 0;
    const before = missingAt(place);
    place.present += step;
    return missingAt(place) - before;
  }
}
