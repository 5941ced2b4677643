import { type Model, NO_DESK } from "./index.ts";

/** How much a surplus's square, or under `linear` its size, grows with `amount` more. */
function growth(surplus: number, amount: number, linear: boolean): number {
  return linear ? Math.abs(surplus + amount) - Math.abs(surplus) : amount * (2 * surplus + amount);
}

/** A whole or partial partition of a model's pairings, with its objective kept up to date. */
export class Partition {
  readonly model: Model;
  readonly deskOf: Int32Array;
  /** By cell: what it has less its fair share. */
  readonly surplus: Float64Array;
  cost = 0;
  /** Pairings that are on a desk other than their current one. */
  moved = 0;
  /** Scratch space, by desk. */
  private readonly changes: Float64Array;

  constructor(model: Model) {
    this.model = model;
    this.deskOf = new Int32Array(model.pairings.length).fill(NO_DESK);
    this.surplus = new Float64Array(model.startSurplus.length);
    this.changes = new Float64Array(model.desks);
    this.reset(this.deskOf);
  }

  /** A partition with these desks, scored from scratch. */
  static of(model: Model, desks: Int32Array): Partition {
    const partition = new Partition(model);
    partition.reset(desks);
    return partition;
  }

  /** Takes on these desks and scores them from scratch, which also sheds accumulated rounding. */
  reset(desks: Int32Array): void {
    const { model, surplus } = this;
    const { firstEntry, entryGroup, entryAmount, weight, linear } = model;
    this.deskOf.set(desks);
    surplus.set(model.startSurplus);
    this.moved = 0;
    for (let pairing = 0; pairing < desks.length; pairing++) {
      if (desks[pairing] === NO_DESK) continue;
      this.moved += this.countsAsMove(pairing, desks[pairing]);
      for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
        surplus[entryGroup[entry] * model.desks + desks[pairing]] += entryAmount[entry];
      }
    }
    this.cost = model.moveCost * (this.moved + model.mustMove.length);
    for (let cell = 0; cell < surplus.length; cell++) {
      this.cost += weight[cell] * (linear ? Math.abs(surplus[cell]) : surplus[cell] ** 2);
    }
  }

  /** 1 if the pairing counts as moved on that desk, else 0. */
  countsAsMove(pairing: number, desk: number): number {
    const currentDesk = this.model.currentDesk[pairing];
    return currentDesk === NO_DESK || currentDesk === desk ? 0 : 1;
  }

  /** Whether a pairing that is on no desk may go to this one. */
  allows(pairing: number, desk: number): boolean {
    const { cleared, desks, spareMoves } = this.model;
    return cleared[pairing * desks + desk] === 1 && this.moved + this.countsAsMove(pairing, desk) <= spareMoves;
  }

  /** What a cell's cost would rise by if it got `amount` more. */
  rise(cell: number, amount: number): number {
    return this.model.weight[cell] * growth(this.surplus[cell], amount, this.model.linear);
  }

  /** What the cost would rise by if the desk got the pairing (`sign` 1) or lost it (-1): the paper's (2), negated. */
  change(pairing: number, desk: number, sign: number): number {
    const { firstEntry, entryGroup, entryAmount, desks, moveCost } = this.model;
    let change = sign * moveCost * this.countsAsMove(pairing, desk);
    for (let entry = firstEntry[pairing], end = firstEntry[pairing + 1]; entry < end; entry++) {
      change += this.rise(entryGroup[entry] * desks + desk, sign * entryAmount[entry]);
    }
    return change;
  }

  /** What the cost would rise by if the pairing went from one desk to another, with moves at this penalty. */
  changeOfMove(pairing: number, from: number, to: number, movePenalty: number): number {
    const { firstEntry, entryGroup, entryAmount, desks } = this.model;
    let change = movePenalty * (this.countsAsMove(pairing, to) - this.countsAsMove(pairing, from));
    for (let entry = firstEntry[pairing], end = firstEntry[pairing + 1]; entry < end; entry++) {
      const row = entryGroup[entry] * desks;
      change += this.rise(row + from, -entryAmount[entry]) + this.rise(row + to, entryAmount[entry]);
    }
    return change;
  }

  /** The allowed desk on which a pairing that has none costs least; the first of equals. */
  cheapestDesk(pairing: number): number {
    const { surplus, changes } = this;
    const { firstEntry, entryGroup, entryAmount, weight, linear, cleared, currentDesk, desks } = this.model;
    const current = currentDesk[pairing];
    if (current !== NO_DESK && this.moved >= this.model.spareMoves) return current;
    // `change` for all desks at once, group by group, which is several times as fast with many desks.
    changes.fill(current === NO_DESK ? 0 : this.model.moveCost);
    if (current !== NO_DESK) changes[current] = 0;
    for (let entry = firstEntry[pairing], end = firstEntry[pairing + 1]; entry < end; entry++) {
      const amount = entryAmount[entry];
      for (let desk = 0, cell = entryGroup[entry] * desks; desk < desks; desk++, cell++) {
        changes[desk] += weight[cell] * growth(surplus[cell], amount, linear);
      }
    }
    let cheapest = NO_DESK;
    let least = Infinity;
    for (let desk = 0; desk < desks; desk++) {
      if (changes[desk] < least && cleared[pairing * desks + desk] === 1) {
        least = changes[desk];
        cheapest = desk;
      }
    }
    return cheapest;
  }

  /** Moves a pairing to a desk, or with `NO_DESK` takes it off its own. No rule is checked. */
  put(pairing: number, desk: number): void {
    if (this.deskOf[pairing] !== NO_DESK) this.shift(pairing, this.deskOf[pairing], -1);
    if (desk !== NO_DESK) this.shift(pairing, desk, 1);
    this.deskOf[pairing] = desk;
  }

  /** Gives each of these pairings that has no desk, in turn, its cheapest. */
  fill(order: Iterable<number>): this {
    for (const pairing of order) if (this.deskOf[pairing] === NO_DESK) this.put(pairing, this.cheapestDesk(pairing));
    return this;
  }

  private shift(pairing: number, desk: number, sign: number): void {
    const { firstEntry, entryGroup, entryAmount, desks, moveCost } = this.model;
    const moved = sign * this.countsAsMove(pairing, desk);
    let change = moved * moveCost;
    for (let entry = firstEntry[pairing], end = firstEntry[pairing + 1]; entry < end; entry++) {
      const cell = entryGroup[entry] * desks + desk;
      change += this.rise(cell, sign * entryAmount[entry]);
      this.surplus[cell] += sign * entryAmount[entry];
    }
    this.moved += moved;
    this.cost += change;
  }
}
