import type { Random } from "../../../common/random.ts";
import { type Model, NO_DESK } from "../model/index.ts";
import type { Partition } from "../model/partition.ts";
import { CellIndex } from "./cell-index.ts";
import { FirstMoves } from "./first-moves.ts";
import type { Tolerances } from "./tolerances.ts";

const MAX_LENGTH = 6;
/** How many of a cell's pairings are looked at for each link. */
const MAX_CANDIDATES = 10;
const NONE = -1;

/**
 * The search's one move, an ejection chain. A pairing goes to another desk. That upsets some group, say its day, so the
 * best pairing of that day goes the other way. That upsets a destination, which is mended in the same way, and so on. A
 * plain move and a swap are the shortest chains; longer ones pass between fair partitions that no swap connects.
 */
export class EjectionChains {
  /** What a move counts for in the search, which may be more than it costs. */
  movePenalty = 0;
  /** The partition's penalty for cells beyond their tolerances. */
  penalty = 0;
  private readonly partition: Partition;
  private readonly model: Model;
  private readonly tolerances: Tolerances;
  private readonly random: Random;
  /** As things stood before the chain under way. */
  private readonly cells: CellIndex;
  private readonly firstMoves: FirstMoves;
  private readonly inChain: Uint8Array;
  private readonly links = new Int32Array(MAX_LENGTH);
  private readonly origins = new Int32Array(MAX_LENGTH);
  private length = 0;
  /** By the chain under way. */
  private penaltyChange = 0;

  constructor(partition: Partition, tolerances: Tolerances, random: Random) {
    this.tolerances = tolerances;
    this.partition = partition;
    this.model = partition.model;
    this.random = random;
    this.cells = new CellIndex(partition.model);
    this.firstMoves = new FirstMoves(partition, this.cells, tolerances, random);
    this.inChain = new Uint8Array(partition.deskOf.length);
  }

  /** Puts the partition in this state. To be called before the first chain. */
  restart(desks: Int32Array): void {
    this.partition.reset(desks);
    this.cells.reset(desks);
    this.penalty = this.tolerances.penaltyOf(this.partition);
  }

  /** Tries one random chain, and keeps it as soon as it raises the cost by less than `threshold`. */
  attempt(threshold: number): boolean {
    const { partition, model, random } = this;
    const before = partition.cost;
    const surcharge = this.movePenalty - model.moveCost;
    const limit = before + surcharge * partition.moved + threshold;
    this.length = this.penaltyChange = 0;
    if (!this.firstMoves.draw()) return false;
    this.link(this.firstMoves.pairing, this.firstMoves.desk);
    while (
      partition.cost + surcharge * partition.moved + this.penaltyChange >= limit ||
      partition.moved > model.spareMoves
    ) {
      const overLimit = partition.moved > model.spareMoves && random.next() < 0.5;
      if (this.length === MAX_LENGTH || !(overLimit ? this.undoOneMove() : this.extend())) {
        this.undo();
        partition.cost = before;
        return false;
      }
    }
    this.keep();
    return true;
  }

  private link(pairing: number, desk: number): void {
    this.links[this.length] = pairing;
    this.origins[this.length++] = this.partition.deskOf[pairing];
    this.inChain[pairing] = 1;
    const { firstEntry, entryGroup, entryAmount, desks } = this.model;
    for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
      const row = entryGroup[entry] * desks;
      this.penaltyChange += this.penaltyChangeOf(row + this.partition.deskOf[pairing], -entryAmount[entry]);
      this.penaltyChange += this.penaltyChangeOf(row + desk, entryAmount[entry]);
    }
    this.partition.put(pairing, desk);
  }

  /** The change in the cell's penalty with `amount` more. */
  private penaltyChangeOf(cell: number, amount: number): number {
    const surplus = this.partition.surplus[cell];
    return this.tolerances.penaltyAt(cell, surplus + amount) - this.tolerances.penaltyAt(cell, surplus);
  }

  /** Adds a link that mends the group which the chain has upset most. */
  private extend(): boolean {
    const { partition, random } = this;
    const { firstEntry, entryGroup, entryAmount, desks } = this.model;
    let least = Infinity;
    let group = NONE;
    let from = NO_DESK;
    let to = NO_DESK;
    for (let link = 0; link < this.length; link++) {
      const pairing = this.links[link];
      const full = partition.deskOf[pairing];
      const short = this.origins[link];
      for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
        const row = entryGroup[entry] * desks;
        const undone =
          partition.rise(row + full, -entryAmount[entry]) + partition.rise(row + short, entryAmount[entry]);
        // A small cell goes first: a pairing taken from it is often in the large ones too, but seldom the reverse.
        const urgency =
          (undone * (0.5 + random.next())) / Math.max(MAX_CANDIDATES, this.cells.members[row + full].length);
        if (urgency >= least) continue;
        least = urgency;
        group = entryGroup[entry];
        from = full;
        to = short;
      }
    }
    if (group === NONE) return false;
    const next = this.bestToMove(this.cells.members[group * desks + from], from, to);
    if (next !== NONE) this.link(next, to);
    return next !== NONE;
  }

  private bestToMove(entries: number[], from: number, to: number): number {
    const { partition } = this;
    const { cleared, desks } = this.model;
    let best = NONE;
    let least = Infinity;
    let position = this.random.below(entries.length);
    for (let left = Math.min(entries.length, MAX_CANDIDATES); left > 0; left--) {
      const pairing = this.cells.pairingOf[entries[position]];
      if (++position === entries.length) position = 0;
      if (this.inChain[pairing] === 1 || cleared[pairing * desks + to] === 0) continue;
      const change = partition.changeOfMove(pairing, from, to, this.movePenalty);
      if (change < least) {
        least = change;
        best = pairing;
      }
    }
    return best;
  }

  /** Adds a link that makes room under `maxMoves`. */
  private undoOneMove(): boolean {
    const { partition } = this;
    const { moved } = this.cells;
    const { currentDesk } = this.model;
    let best = NONE;
    let least = Infinity;
    for (let left = Math.min(moved.length, MAX_CANDIDATES); left > 0; left--) {
      const pairing = this.random.pick(moved);
      if (this.inChain[pairing] === 1) continue;
      const change = partition.changeOfMove(pairing, partition.deskOf[pairing], currentDesk[pairing], this.movePenalty);
      if (change < least) {
        least = change;
        best = pairing;
      }
    }
    if (best !== NONE) this.link(best, currentDesk[best]);
    return best !== NONE;
  }

  private undo(): void {
    for (let link = this.length - 1; link >= 0; link--) {
      this.partition.put(this.links[link], this.origins[link]);
      this.inChain[this.links[link]] = 0;
    }
  }

  private keep(): void {
    this.penalty += this.penaltyChange;
    for (let link = 0; link < this.length; link++) {
      const pairing = this.links[link];
      this.inChain[pairing] = 0;
      this.cells.move(pairing, this.origins[link], this.partition.deskOf[pairing]);
    }
  }
}
