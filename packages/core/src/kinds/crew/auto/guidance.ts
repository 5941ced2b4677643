// Plain annealing freezes early: one pairing shifts a desk's hours by so much that no count can change any more, while
// which desks round a count up matters only at far lower temperatures. So some rounds follow the relaxation instead.
import { range } from "../../../common/lists.ts";
import type { Random } from "../../../common/random.ts";
import type { Admm } from "../bound/admm.ts";
import { LoadDomains } from "../bound/load-domains.ts";
import type { Model } from "../model/index.ts";
import { Partition } from "../model/partition.ts";

/** At first a pairing costs at most this part of the median sensitivity in a cell of hours or another amount. */
const SOFTEST = 0.03;

/** The relaxation's partition, rounded at random. A pairing for which no move is left stays. */
export function roundRandomly(model: Model, relaxation: Admm, random: Random): Int32Array {
  const partition = new Partition(model);
  for (const pairing of random.shuffle(range(model.pairings.length))) {
    const desk = relaxation.roundedDesk(pairing, random.next());
    partition.put(pairing, partition.allows(pairing, desk) ? desk : model.currentDesk[pairing]);
  }
  return partition.deskOf;
}

/** An objective that draws each count to the relaxation's, and whose weights on amounts rise to the true ones. */
export class GuidedObjective {
  /** The model with this objective. Its weights and surpluses are its own, and change. */
  readonly model: Model;
  private readonly original: Model;
  /** By group: the first factor on its weights; NaN for a count. */
  private readonly softening: Float64Array;

  constructor(model: Model, medianSensitivity: number) {
    this.original = model;
    this.model = { ...model, weight: model.weight.slice(), startSurplus: model.startSurplus.slice() };
    const domains = new LoadDomains(model);
    this.softening = domains.total.map((total, group) => {
      if (total === 0 || domains.isCount(group)) return Number.NaN;
      const weight = Math.max(...model.weight.subarray(group * model.desks, (group + 1) * model.desks));
      const sensitivity = 2 * weight * (total / domains.members[group]) ** (model.linear ? 1 : 2);
      return Math.min(1, (SOFTEST * medianSensitivity) / sensitivity);
    });
  }

  /**
   * @param progress from 0, the softest, to 1, the true weights
   * @param counts by cell, in place of the relaxation's
   */
  follow({ load }: Admm, progress: number, counts?: ReadonlyMap<number, number>): void {
    const { weight, startSurplus, desks } = this.model;
    for (let cell = 0; cell < weight.length; cell++) {
      const softening = this.softening[(cell / desks) | 0];
      if (Number.isNaN(softening)) startSurplus[cell] = -(counts?.get(cell) ?? load[cell]);
      else weight[cell] = this.original.weight[cell] * softening ** (1 - progress);
    }
  }

  /** Makes it the true objective. */
  restore(): void {
    this.model.weight.set(this.original.weight);
    this.model.startSurplus.set(this.original.startSurplus);
  }
}
