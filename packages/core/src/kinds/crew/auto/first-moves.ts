import type { Random } from "../../../common/random.ts";
import type { Partition } from "../model/partition.ts";
import type { CellIndex } from "./cell-index.ts";
import { weightedPairingsOf } from "./sensitivity.ts";
import type { Tolerances } from "./tolerances.ts";

/**
 * The part of the chains that start from a cell outside its tolerance, if there is one. By chance, a small group seldom
 * would.
 */
const FROM_VIOLATED_CELL = 0.1;
/** The part of the others that start from a pairing that has moved, when moves matter. */
const FROM_MOVED_PAIRING = 0.7;

/** Picks the first link of each chain. */
export class FirstMoves {
  /** The last draw: this pairing to this desk. */
  pairing = 0;
  desk = 0;
  private readonly partition: Partition;
  private readonly cells: CellIndex;
  private readonly tolerances: Tolerances;
  private readonly random: Random;
  private readonly weightedPairings: number[];
  /** The cells that were beyond their tolerance when last listed. */
  private readonly violated: number[] = [];
  private drawsUntilRefresh = 0;

  constructor(partition: Partition, cells: CellIndex, tolerances: Tolerances, random: Random) {
    this.tolerances = tolerances;
    this.partition = partition;
    this.cells = cells;
    this.random = random;
    this.weightedPairings = weightedPairingsOf(partition.model);
  }

  /** @returns whether the draw is a possible move */
  draw(): boolean {
    const { partition, cells, random, violated } = this;
    const { desks, currentDesk, cleared } = partition.model;
    if (--this.drawsUntilRefresh < 0) this.findViolatedCells();
    if (violated.length > 0 && random.next() < FROM_VIOLATED_CELL) {
      const cell = random.pick(violated);
      const own = cell % desks;
      const other = this.deskOtherThan(own);
      const isOver = partition.surplus[cell] > 0;
      const entries = cells.members[isOver ? cell : cell - own + other];
      if (entries.length === 0) return false;
      this.pairing = cells.pairingOf[random.pick(entries)];
      this.desk = isOver ? other : own;
    } else {
      const fromMoved = cells.moved.length > 0 && random.next() < FROM_MOVED_PAIRING;
      this.pairing = random.pick(fromMoved ? cells.moved : this.weightedPairings);
      const movesBack = fromMoved && random.next() < 0.5;
      this.desk = movesBack ? currentDesk[this.pairing] : this.deskOtherThan(partition.deskOf[this.pairing]);
    }
    return cleared[this.pairing * desks + this.desk] === 1;
  }

  private findViolatedCells(): void {
    const { surplus } = this.partition;
    this.drawsUntilRefresh = surplus.length / 2;
    this.violated.length = 0;
    for (let cell = 0; cell < surplus.length; cell++) {
      if (Math.abs(surplus[cell]) > this.tolerances.limit[cell]) this.violated.push(cell);
    }
  }

  private deskOtherThan(desk: number): number {
    const { desks } = this.partition.model;
    return (desk + 1 + this.random.below(desks - 1)) % desks;
  }
}
