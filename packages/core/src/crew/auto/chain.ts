import type { Random } from "../../common/random.ts";
import { type Model, movesMatter, NO_DESK } from "../model.ts";
import type { Split } from "../split.ts";
import { startersOf } from "./scales.ts";

const MAX_LENGTH = 6;
/** How many of a cell's pairings are looked at for each link. */
const MAX_CANDIDATES = 10;
/** The part of the chains that start from a pairing that has moved, when moves matter. */
const REVISING = 0.7;
/** The part that start from a lopsided cell, when there is one. By chance, a small group would seldom get a turn. */
const RIGHTING = 0.1;
const NONE = -1;

/**
 * The search's one move. A pairing goes to another desk. That upsets some group, say its day, so the best pairing of
 * that day goes the other way. That upsets a destination, which is mended in the same way, and so on. A plain move
 * and a swap are the shortest chains; longer ones pass between fair splits that no swap connects.
 */
export class Chains {
  /** What a move counts for in the search, which may be more than it costs. */
  movePrice = 0;
  private readonly split: Split;
  private readonly model: Model;
  private readonly random: Random;
  /** By cell: the entries of the pairings in it, as they were before the chain under way. */
  private members: number[][] = [];
  private readonly slotOf: Int32Array;
  private readonly pairingOf: Int32Array;
  /** Likewise the pairings that are away from home, where moves cost or are limited. */
  private readonly away: number[] = [];
  private readonly lopsided: number[] = [];
  private readonly starters: number[];
  private readonly inChain: Uint8Array;
  private readonly links = new Int32Array(MAX_LENGTH);
  private readonly origins = new Int32Array(MAX_LENGTH);
  private length = 0;

  constructor(split: Split, random: Random) {
    const { firstEntry, entryGroup, pairings } = split.model;
    this.split = split;
    this.model = split.model;
    this.random = random;
    this.slotOf = new Int32Array(entryGroup.length);
    this.pairingOf = new Int32Array(entryGroup.length);
    for (let pairing = 0; pairing < pairings.length; pairing++) {
      this.pairingOf.fill(pairing, firstEntry[pairing], firstEntry[pairing + 1]);
    }
    this.starters = startersOf(split.model);
    this.inChain = new Uint8Array(pairings.length);
  }

  /** Puts the split in this state. To be called before the first chain. */
  restart(desks: Int32Array): void {
    this.split.reset(desks);
    this.members = Array.from(this.split.surplus, () => []);
    for (let entry = 0; entry < this.slotOf.length; entry++) this.enlist(entry);
    this.away.length = 0;
    if (!movesMatter(this.model)) return;
    for (const [pairing, desk] of desks.entries()) if (this.split.awayFromHome(pairing, desk)) this.away.push(pairing);
  }

  /** Tries one random chain, and keeps it as soon as it raises the cost by less than `allowance`. */
  attempt(allowance: number): boolean {
    const { split, model, random } = this;
    const before = split.cost;
    const surcharge = this.movePrice - model.moveCost;
    const limit = before + surcharge * split.moved + allowance;
    this.length = 0;
    if (!this.open()) return false;
    while (!(split.cost + surcharge * split.moved < limit && split.moved <= model.spareMoves)) {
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

  /** Notes the cells that are a whole pairing or more from their shares, for chains to start from. */
  findLopsided(): void {
    const { surplus } = this.split;
    const { entryAmount, weight } = this.model;
    this.lopsided.length = 0;
    for (let cell = 0; cell < surplus.length; cell++) {
      const entries = this.members[cell];
      const onePairing = entries.length > 0 ? entryAmount[entries[0]] : 1;
      if (weight[cell] > 0 && Math.abs(surplus[cell]) >= onePairing) this.lopsided.push(cell);
    }
  }

  /** Adds the first link: out of or into a lopsided cell, of a pairing that has moved, or of any. */
  private open(): boolean {
    const { split, random, lopsided, away } = this;
    const { desks, home } = this.model;
    if (lopsided.length > 0 && random.next() < RIGHTING) {
      const cell = random.pick(lopsided);
      const [desk, other] = [cell % desks, this.deskOtherThan(cell % desks)];
      const isOver = split.surplus[cell] > 0;
      const entries = this.members[isOver ? cell : cell - desk + other];
      return entries.length > 0 && this.linkIfCleared(this.pairingOf[random.pick(entries)], isOver ? other : desk);
    }
    const revising = away.length > 0 && random.next() < REVISING;
    const pairing = random.pick(revising ? away : this.starters);
    const homing = revising && random.next() < 0.5;
    return this.linkIfCleared(pairing, homing ? home[pairing] : this.deskOtherThan(split.deskOf[pairing]));
  }

  private deskOtherThan(desk: number): number {
    return (desk + 1 + this.random.below(this.model.desks - 1)) % this.model.desks;
  }

  private linkIfCleared(pairing: number, desk: number): boolean {
    const cleared = this.model.cleared[pairing * this.model.desks + desk] === 1;
    if (cleared) this.link(pairing, desk);
    return cleared;
  }

  private link(pairing: number, desk: number): void {
    this.links[this.length] = pairing;
    this.origins[this.length++] = this.split.deskOf[pairing];
    this.inChain[pairing] = 1;
    this.split.put(pairing, desk);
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
        const urgency = (undone * (0.5 + random.next())) / Math.max(MAX_CANDIDATES, this.members[row + full].length);
        if (urgency >= least) continue;
        least = urgency;
        group = entryGroup[entry];
        from = full;
        to = short;
      }
    }
    if (group === NONE) return false;
    const next = this.bestToMove(this.members[group * desks + from], from, to);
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
      const pairing = this.pairingOf[entries[slot]];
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
    const { split, away } = this;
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
    const { firstEntry, entryGroup, desks, home } = this.model;
    for (let link = 0; link < this.length; link++) {
      const pairing = this.links[link];
      this.inChain[pairing] = 0;
      if (movesMatter(this.model) && home[pairing] !== NO_DESK) {
        if (home[pairing] === this.origins[link]) this.away.push(pairing);
        else if (home[pairing] === this.split.deskOf[pairing]) this.away.splice(this.away.indexOf(pairing), 1);
      }
      for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
        const left = this.members[entryGroup[entry] * desks + this.origins[link]];
        const last = left[left.length - 1];
        left[this.slotOf[entry]] = last;
        this.slotOf[last] = this.slotOf[entry];
        left.pop();
        this.enlist(entry);
      }
    }
  }

  private enlist(entry: number): void {
    const cell = this.model.entryGroup[entry] * this.model.desks + this.split.deskOf[this.pairingOf[entry]];
    this.slotOf[entry] = this.members[cell].push(entry) - 1;
  }
}
