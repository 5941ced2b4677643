import { greatestCommonDivisor } from "../../../common/numbers.ts";
import type { Model } from "../model/index.ts";

/**
 * The loads that each cell can get from the numbered pairings: multiples of its group's step, up to `maxLoad`.
 * That a count cannot be a fraction is most of what makes a partition unfair, and so most of any bound.
 */
export class LoadDomains {
  /** By group: what all its amounts are multiples of; 0 if they are not whole. */
  readonly step: Float64Array;
  /** By group: the sum of its amounts, and how many there are. */
  readonly total: Float64Array;
  readonly members: Int32Array;
  /** By cell: the sum of the amounts that its desk is cleared for, unless branching has lowered it. */
  readonly maxLoad: Float64Array;
  /** By cell: the least load; 0 unless branching has raised it. */
  readonly minLoad: Float64Array;
  private readonly model: Model;

  constructor(model: Model) {
    const { groups, desks, firstEntry, entryGroup, entryAmount, cleared } = model;
    this.model = model;
    this.step = new Float64Array(groups);
    this.total = new Float64Array(groups);
    this.members = new Int32Array(groups);
    this.maxLoad = new Float64Array(groups * desks);
    this.minLoad = new Float64Array(groups * desks);
    const fractional = new Set<number>();
    for (let pairing = 0; pairing < model.pairings.length; pairing++) {
      for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
        const group = entryGroup[entry];
        const amount = entryAmount[entry];
        if (Number.isInteger(amount)) this.step[group] = greatestCommonDivisor(amount, this.step[group]);
        else fractional.add(group);
        this.total[group] += amount;
        this.members[group]++;
        for (let desk = 0; desk < desks; desk++) {
          this.maxLoad[group * desks + desk] += amount * cleared[pairing * desks + desk];
        }
      }
    }
    for (const group of fractional) this.step[group] = 0;
  }

  /** Whether each of the group's pairings adds 1 to it. */
  isCount(group: number): boolean {
    return this.step[group] === 1 && this.total[group] === this.members[group];
  }

  cost(cell: number, load: number): number {
    const { startSurplus, weight, linear } = this.model;
    const surplus = startSurplus[cell] + load;
    return weight[cell] * (linear ? Math.abs(surplus) : surplus * surplus);
  }

  /** The possible load with the least cost less `multiplier` times the load. */
  bestLoad(cell: number, multiplier: number): number {
    const maxLoad = this.maxLoad[cell];
    const { startSurplus, linear, desks } = this.model;
    const weight = this.model.weight[cell];
    const unbounded = weight === 0 || (linear && Math.abs(multiplier) > weight);
    const ideal = unbounded
      ? Math.sign(multiplier) * maxLoad
      : (linear ? 0 : multiplier / (2 * weight)) - startSurplus[cell];
    const load = Math.min(maxLoad, Math.max(this.minLoad[cell], ideal));
    const step = this.step[(cell / desks) | 0];
    if (step === 0) return load;
    const below = Math.floor(load / step) * step;
    const above = below + step;
    return above <= maxLoad && this.cost(cell, above) - this.cost(cell, below) < multiplier * step ? above : below;
  }

  /**
   * The load with the least cost plus `rho` / 2 times its squared distance from `wanted`,
   * where the cost runs straight from each possible load to the next.
   */
  nearestLoad(cell: number, wanted: number, rho: number): number {
    const { startSurplus, weight, linear, desks } = this.model;
    const surplus = startSurplus[cell] + wanted;
    const shrunk = linear
      ? Math.sign(surplus) * Math.max(0, Math.abs(surplus) - weight[cell] / rho)
      : (surplus * rho) / (rho + 2 * weight[cell]);
    let load = shrunk - startSurplus[cell];
    const step = this.step[(cell / desks) | 0];
    if (step > 0) {
      const below = Math.floor(load / step) * step;
      const slope = (this.cost(cell, below + step) - this.cost(cell, below)) / step;
      load = Math.min(below + step, Math.max(below, wanted - slope / rho));
    }
    return Math.min(this.maxLoad[cell], Math.max(this.minLoad[cell], load));
  }
}
