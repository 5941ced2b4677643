import type { Model } from "../model/index.ts";
import type { Split } from "../model/split.ts";
import type { Lattice } from "./lattice.ts";

/** The penalty as a part of a group's own weight. Stiffer converges more slowly; softer oscillates. */
const STIFFNESS = 0.06;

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
 * Finds good prices for `boundAt`. They are the duals of the problem in which a pairing may be cut among desks,
 * which is solved by the alternating direction method of multipliers, one pairing at a time.
 * Nothing rests on its convergence: poor prices give a weak bound, never a false one.
 */
export class Relaxation {
  /** By cell. */
  readonly prices: Float64Array;
  private readonly model: Model;
  private readonly lattice: Lattice;
  private readonly split: Split;
  /** At `pairing * desks + desk`: the part of the pairing that the desk has. */
  private readonly parts: Float64Array;
  private readonly load: Float64Array;
  /** By cell: its price, plus a penalty on the difference between its load and the one that it wants. */
  private readonly pressure: Float64Array;
  /** By group: how hard that difference is penalised. */
  private readonly stiffness: Float64Array;
  private readonly scratch: Float64Array;
  /** The same four for the number of moves, against `spareMoves`. */
  private readonly moves = { price: 0, load: 0, pressure: 0, stiffness: 0 };

  constructor(start: Split, lattice: Lattice) {
    const { model } = start;
    const { desks, weight, startSurplus } = model;
    this.model = model;
    this.lattice = lattice;
    this.split = start;
    this.parts = new Float64Array(model.cleared.length);
    for (const [pairing, desk] of start.deskOf.entries()) this.parts[pairing * desks + desk] = 1;
    this.load = start.surplus.map((surplus, cell) => surplus - startSurplus[cell]);
    this.prices = new Float64Array(weight.length);
    this.pressure = new Float64Array(weight.length);
    this.scratch = new Float64Array(desks);
    this.stiffness = lattice.total.map((total, group) => {
      const weights = weight.subarray(group * desks, (group + 1) * desks).filter((value) => value > 0);
      const typical = Math.exp(weights.reduce((logs, value) => logs + Math.log(value), 0) / weights.length);
      return STIFFNESS * typical * (model.linear && total > 0 ? lattice.members[group] / total : 1);
    });
    this.moves.load = start.moved;
    if (model.spareMoves < model.pairings.length)
      this.moves.stiffness = (STIFFNESS * start.cost) / (weight.length || 1) / (1 + model.spareMoves);
  }

  /** One round: new prices, then each pairing in turn reacts to them. */
  sweep(): void {
    const { model, lattice, load, prices, pressure, moves } = this;
    for (let cell = 0; cell < load.length; cell++) {
      const stiffness = this.stiffness[(cell / model.desks) | 0];
      const wanted = lattice.nearestLoad(cell, load[cell] + prices[cell] / stiffness, stiffness);
      const penalty = stiffness * (load[cell] - wanted);
      prices[cell] += penalty;
      pressure[cell] = prices[cell] + penalty;
    }
    if (moves.stiffness > 0) {
      const price = Math.max(0, moves.price + moves.stiffness * (moves.load - model.spareMoves));
      moves.pressure = 2 * price - moves.price;
      moves.price = price;
    }
    for (let pairing = 0; pairing < model.pairings.length; pairing++) this.react(pairing);
  }

  private react(pairing: number): void {
    const { model, parts, pressure, load, stiffness, moves, scratch, split } = this;
    const { desks, entryGroup, entryAmount, cleared } = model;
    const first = model.firstEntry[pairing];
    const end = model.firstEntry[pairing + 1];
    let curvature = moves.stiffness;
    for (let entry = first; entry < end; entry++) curvature += stiffness[entryGroup[entry]] * entryAmount[entry] ** 2;
    if (curvature === 0) return;
    const row = pairing * desks;
    for (let desk = 0; desk < desks; desk++) {
      let slope = split.awayFromHome(pairing, desk) * (model.moveCost + moves.pressure);
      for (let entry = first; entry < end; entry++) {
        slope += entryAmount[entry] * pressure[entryGroup[entry] * desks + desk];
      }
      scratch[desk] = cleared[row + desk] === 1 ? parts[row + desk] - slope / curvature : -Infinity;
    }
    projectOnSimplex(scratch);
    for (let desk = 0; desk < desks; desk++) {
      const gained = scratch[desk] - parts[row + desk];
      if (gained === 0) continue;
      parts[row + desk] = scratch[desk];
      const moved = gained * split.awayFromHome(pairing, desk);
      moves.load += moved;
      moves.pressure += moved * moves.stiffness;
      for (let entry = first; entry < end; entry++) {
        const cell = entryGroup[entry] * desks + desk;
        load[cell] += gained * entryAmount[entry];
        pressure[cell] += gained * entryAmount[entry] * stiffness[entryGroup[entry]];
      }
    }
  }
}
