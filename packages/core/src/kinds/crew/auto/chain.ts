import type { Random } from "../../../common/random.ts";
import { type Model, NO_DESK } from "../model/index.ts";
import type { Split } from "../model/split.ts";
import { Openings } from "./openings.ts";
import { Roster } from "./roster.ts";

const MAX_LENGTH = 6;
/** How many of a cell's pairings are looked at for each link. */
const MAX_CANDIDATES = 10;
const NONE = -1;
/** In tolerances: the excess at which a cell is as lopsided as it gets. Further off, its own cost pulls it back. */
const FULL_EXCESS = 0.25;

/** 0 within the tolerance. Beyond it 1, rising to 2, so that a cell which cannot be righted still stays close. */
function lopsidedness(surplus: number, tolerance: number): number {
  const size = Math.abs(surplus);
  return size > tolerance ? 1 + Math.min(1, (size / tolerance - 1) / FULL_EXCESS) : 0;
}

/**
 * The search's one move. A pairing goes to another desk. That upsets some group, say its day, so the best pairing of
 * that day goes the other way. That upsets a destination, which is mended in the same way, and so on. A plain move
 * and a swap are the shortest chains; longer ones pass between fair splits that no swap connects.
 */
export class Chains {
  /** What a move counts for in the search, which may be more than it costs. */
  movePrice = 0;
  /** What the search adds for each unit of a cell's `lopsidedness`. */
  lopsidedPrice = 0;
  /** How much more lopsided the cells are than at the restart. */
  tiltSinceRestart = 0;
  private readonly split: Split;
  private readonly model: Model;
  private readonly random: Random;
  /** As things stood before the chain under way. */
  private readonly roster: Roster;
  private readonly openings: Openings;
  private readonly inChain: Uint8Array;
  private readonly links = new Int32Array(MAX_LENGTH);
  private readonly origins = new Int32Array(MAX_LENGTH);
  private length = 0;
  /** How much more lopsided they are than before the chain. */
  private tilt = 0;

  constructor(split: Split, random: Random) {
    this.split = split;
    this.model = split.model;
    this.random = random;
    this.roster = new Roster(split.model);
    this.openings = new Openings(split, this.roster, random);
    this.inChain = new Uint8Array(split.deskOf.length);
  }

  /** Puts the split in this state. To be called before the first chain. */
  restart(desks: Int32Array): void {
    this.split.reset(desks);
    this.roster.reset(desks);
    this.tiltSinceRestart = 0;
  }

  /** Tries one random chain, and keeps it as soon as it raises the cost by less than `allowance`. */
  attempt(allowance: number): boolean {
    const { split, model, random } = this;
    const before = split.cost;
    const surcharge = this.movePrice - model.moveCost;
    const limit = before + surcharge * split.moved + allowance;
    this.length = this.tilt = 0;
    if (!this.openings.draw()) return false;
    this.link(this.openings.pairing, this.openings.desk);
    while (
      split.cost + surcharge * split.moved + this.lopsidedPrice * this.tilt >= limit ||
      split.moved > model.spareMoves
    ) {
      const overLimit = split.moved > model.spareMoves && random.next() < 0.5;
      if (this.length === MAX_LENGTH || !(overLimit ? this.sendOneHome() : this.extend())) {
        this.undo();
        split.cost = before;
        return false;
      }
    }
    this.keep();
    return true;
  }

  private link(pairing: number, desk: number): void {
    this.links[this.length] = pairing;
    this.origins[this.length++] = this.split.deskOf[pairing];
    this.inChain[pairing] = 1;
    const { firstEntry, entryGroup, entryAmount, desks } = this.model;
    for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
      const row = entryGroup[entry] * desks;
      this.tilt += this.tiltOf(row + this.split.deskOf[pairing], -entryAmount[entry]);
      this.tilt += this.tiltOf(row + desk, entryAmount[entry]);
    }
    this.split.put(pairing, desk);
  }

  /** How much more lopsided the cell would be with `amount` more. */
  private tiltOf(cell: number, amount: number): number {
    const surplus = this.split.surplus[cell];
    const tolerance = this.model.tolerance[cell];
    return lopsidedness(surplus + amount, tolerance) - lopsidedness(surplus, tolerance);
  }

  /** Adds a link that mends the group which the chain has upset most. */
  private extend(): boolean {
    const { split, random } = this;
    const { firstEntry, entryGroup, entryAmount, desks } = this.model;
    let least = Infinity;
    let group = NONE;
    let from = NO_DESK;
    let to = NO_DESK;
    for (let link = 0; link < this.length; link++) {
      const pairing = this.links[link];
      const full = split.deskOf[pairing];
      const short = this.origins[link];
      for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
        const row = entryGroup[entry] * desks;
        const undone = split.rise(row + full, -entryAmount[entry]) + split.rise(row + short, entryAmount[entry]);
        // A small cell goes first: a pairing taken from it is often in the large ones too, but seldom the reverse.
        const urgency =
          (undone * (0.5 + random.next())) / Math.max(MAX_CANDIDATES, this.roster.members[row + full].length);
        if (urgency >= least) continue;
        least = urgency;
        group = entryGroup[entry];
        from = full;
        to = short;
      }
    }
    if (group === NONE) return false;
    const next = this.bestToMove(this.roster.members[group * desks + from], from, to);
    if (next !== NONE) this.link(next, to);
    return next !== NONE;
  }

  private bestToMove(entries: number[], from: number, to: number): number {
    const { split } = this;
    const { cleared, desks } = this.model;
    let best = NONE;
    let least = Infinity;
    let slot = this.random.below(entries.length);
    for (let left = Math.min(entries.length, MAX_CANDIDATES); left > 0; left--) {
      const pairing = this.roster.pairingOf[entries[slot]];
      if (++slot === entries.length) slot = 0;
      if (this.inChain[pairing] === 1 || cleared[pairing * desks + to] === 0) continue;
      const change = split.changeOfMove(pairing, from, to, this.movePrice);
      if (change < least) {
        least = change;
        best = pairing;
      }
    }
    return best;
  }

  /** Adds a link that makes room under `maxMoves`. */
  private sendOneHome(): boolean {
    const { split } = this;
    const { away } = this.roster;
    const { home } = this.model;
    let best = NONE;
    let least = Infinity;
    for (let left = Math.min(away.length, MAX_CANDIDATES); left > 0; left--) {
      const pairing = this.random.pick(away);
      if (this.inChain[pairing] === 1) continue;
      const change = split.changeOfMove(pairing, split.deskOf[pairing], home[pairing], this.movePrice);
      if (change < least) {
        least = change;
        best = pairing;
      }
    }
    if (best !== NONE) this.link(best, home[best]);
    return best !== NONE;
  }

  private undo(): void {
    for (let link = this.length - 1; link >= 0; link--) {
      this.split.put(this.links[link], this.origins[link]);
      this.inChain[this.links[link]] = 0;
    }
  }

  private keep(): void {
    this.tiltSinceRestart += this.tilt;
    for (let link = 0; link < this.length; link++) {
      const pairing = this.links[link];
      this.inChain[pairing] = 0;
      this.roster.move(pairing, this.origins[link], this.split.deskOf[pairing]);
    }
  }
}
