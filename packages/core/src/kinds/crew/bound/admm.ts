import { sum } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import type { Model } from "../model/index.ts";
import type { Partition } from "../model/partition.ts";
import type { LoadDomains } from "./load-domains.ts";

/**
 * The penalty parameter, as a part of a group's own weight. A larger one converges more slowly; a smaller one
 * oscillates.
 */
const RHO = 0.06;

/** Replaces the values by the nearest that are at least 0 and add up to 1 (Michelot). -Infinity becomes 0. */
function projectOnSimplex(values: Float64Array): void {
  let level = -Infinity;
  for (let lastCount = Infinity; ; ) {
    let total = 0;
    let count = 0;
    for (let index = 0; index < values.length; index++) {
      if (!(values[index] > level)) continue;
      total += values[index];
      count++;
    }
    if (count >= lastCount || count === 0) break;
    lastCount = count;
    level = (total - 1) / count;
  }
  for (let index = 0; index < values.length; index++) values[index] = Math.max(0, values[index] - level);
}

/**
 * By group. A group in which one pairing costs far more than in most, such as a small service's hours, is capped:
 * else it would freeze its pairings while the other multipliers ran away.
 */
function penaltyParameters(
  { desks, weight, linear, entryGroup }: Model,
  { total, members }: LoadDomains,
): Float64Array {
  const meanAmount = total.map((amount, group) => amount / members[group] || 1);
  const sensitivity = meanAmount.map((amount, group) => {
    const weights = weight.subarray(group * desks, (group + 1) * desks).filter((value) => value > 0);
    return Math.exp(sum(weights, Math.log) / weights.length) * amount ** (linear ? 1 : 2);
  });
  const median = Float64Array.from(entryGroup, (group) => sensitivity[group]).sort()[entryGroup.length >> 1] ?? 1;
  return sensitivity.map((own, group) => (RHO * Math.min(own, median)) / meanAmount[group] ** 2);
}

/**
 * Finds good multipliers for `lagrangianBound`. They are the duals of the problem in which a pairing may be cut among
 * desks, which is solved by the alternating direction method of multipliers, one pairing at a time. Nothing rests on
 * its convergence: poor multipliers give a weak bound, never a false one.
 */
export class Admm {
  /** By cell. */
  readonly multipliers: Float64Array;
  private readonly model: Model;
  private readonly domains: LoadDomains;
  private readonly partition: Partition;
  /** At `pairing * desks + desk`: the part of the pairing that the desk has. */
  private readonly parts: Float64Array;
  /** By cell: its load in that fractional partition. */
  readonly load: Float64Array;
  private readonly deskCosts: Float64Array | undefined;
  /** By cell: the augmented Lagrangian's gradient: its multiplier, plus rho times its residual. */
  private readonly gradient: Float64Array;
  /** By group: the penalty parameter. */
  private readonly rho: Float64Array;
  private readonly scratch: Float64Array;
  /** With many blocks in a fixed order the method can diverge, so each sweep shuffles this. */
  private readonly order: Int32Array;
  private readonly random = new Random(1);
  /** The same four for the number of moves, against `spareMoves`. */
  private readonly moves = { multiplier: 0, load: 0, gradient: 0, rho: 0 };

  /** @param deskCosts at `pairing * desks + desk`: a further cost of that choice */
  constructor(start: Partition, domains: LoadDomains, deskCosts?: Float64Array) {
    const { model } = start;
    const { desks, weight, startSurplus } = model;
    this.model = model;
    this.domains = domains;
    this.deskCosts = deskCosts;
    this.partition = start;
    this.parts = new Float64Array(model.cleared.length);
    for (const [pairing, desk] of start.deskOf.entries()) this.parts[pairing * desks + desk] = 1;
    this.load = start.surplus.map((surplus, cell) => surplus - startSurplus[cell]);
    this.multipliers = new Float64Array(weight.length);
    this.gradient = new Float64Array(weight.length);
    this.order = Int32Array.from(model.pairings.keys());
    this.scratch = new Float64Array(desks);
    this.rho = penaltyParameters(model, domains);
    this.moves.load = start.moved;
    if (model.spareMoves < model.pairings.length)
      this.moves.rho = (RHO * start.cost) / (weight.length || 1) / (1 + model.spareMoves);
  }

  /** Multiplies the penalty parameters. Large multipliers are reached sooner with larger ones. */
  scalePenalty(factor: number): void {
    for (let group = 0; group < this.rho.length; group++) this.rho[group] *= factor;
  }

  /** What each move is charged for the limit on their number. */
  get moveMultiplier(): number {
    return this.moves.multiplier;
  }

  /** A desk for the pairing, each with the chance of its part. `draw` is from 0 to 1. */
  roundedDesk(pairing: number, draw: number): number {
    const { desks } = this.model;
    let chosen = 0;
    for (let desk = 0, passed = 0; desk < desks && passed <= draw; desk++) {
      if (this.parts[pairing * desks + desk] > 0) chosen = desk;
      passed += this.parts[pairing * desks + desk];
    }
    return chosen;
  }

  /** One round: new multipliers, then each pairing in turn is re-optimised. */
  sweep(): void {
    const { model, domains, load, multipliers, gradient, moves } = this;
    for (let cell = 0; cell < load.length; cell++) {
      const rho = this.rho[(cell / model.desks) | 0];
      const wanted = domains.nearestLoad(cell, load[cell] + multipliers[cell] / rho, rho);
      const penalty = rho * (load[cell] - wanted);
      multipliers[cell] += penalty;
      gradient[cell] = multipliers[cell] + penalty;
    }
    if (moves.rho > 0) {
      const multiplier = Math.max(0, moves.multiplier + moves.rho * (moves.load - model.spareMoves));
      moves.gradient = 2 * multiplier - moves.multiplier;
      moves.multiplier = multiplier;
    }
    for (const pairing of this.random.shuffle(this.order)) this.updatePairing(pairing);
  }

  private updatePairing(pairing: number): void {
    const { model, parts, gradient, load, rho, moves, scratch, partition, deskCosts } = this;
    const { desks, entryGroup, entryAmount, cleared } = model;
    const first = model.firstEntry[pairing];
    const end = model.firstEntry[pairing + 1];
    let curvature = moves.rho;
    for (let entry = first; entry < end; entry++) curvature += rho[entryGroup[entry]] * entryAmount[entry] ** 2;
    if (curvature === 0) return;
    const row = pairing * desks;
    for (let desk = 0; desk < desks; desk++) {
      let slope = partition.countsAsMove(pairing, desk) * (model.moveCost + moves.gradient);
      if (deskCosts) slope += deskCosts[row + desk];
      for (let entry = first; entry < end; entry++) {
        slope += entryAmount[entry] * gradient[entryGroup[entry] * desks + desk];
      }
      scratch[desk] = cleared[row + desk] === 1 ? parts[row + desk] - slope / curvature : -Infinity;
    }
    projectOnSimplex(scratch);
    for (let desk = 0; desk < desks; desk++) {
      const gained = scratch[desk] - parts[row + desk];
      if (gained === 0) continue;
      parts[row + desk] = scratch[desk];
      const moved = gained * partition.countsAsMove(pairing, desk);
      moves.load += moved;
      moves.gradient += moved * moves.rho;
      for (let entry = first; entry < end; entry++) {
        const cell = entryGroup[entry] * desks + desk;
        load[cell] += gained * entryAmount[entry];
        gradient[cell] += gained * entryAmount[entry] * rho[entryGroup[entry]];
      }
    }
  }
}
