import type { Random } from "../../../common/random.ts";
import type { Split } from "../model/split.ts";
import type { Roster } from "./roster.ts";
import { startersOf } from "./scales.ts";

/** The part of the chains that start from a lopsided cell, if there is one. By chance, a small group seldom would. */
const RIGHTING = 0.1;
/** The part of the others that start from a pairing that has moved, when moves matter. */
const REVISING = 0.7;

/** Picks the first link of each chain. */
export class Openings {
  /** The last draw: this pairing to this desk. */
  pairing = 0;
  desk = 0;
  private readonly split: Split;
  private readonly roster: Roster;
  private readonly random: Random;
  private readonly starters: number[];
  /** The cells that were beyond their tolerance at the last survey. */
  private readonly lopsided: number[] = [];
  private drawsUntilSurvey = 0;

  constructor(split: Split, roster: Roster, random: Random) {
    this.split = split;
    this.roster = roster;
    this.random = random;
    this.starters = startersOf(split.model);
  }

  /** @returns whether the draw is a possible move */
  draw(): boolean {
    const { split, roster, random, lopsided } = this;
    const { desks, home, cleared } = split.model;
    if (--this.drawsUntilSurvey < 0) this.survey();
    if (lopsided.length > 0 && random.next() < RIGHTING) {
      const cell = random.pick(lopsided);
      const own = cell % desks;
      const other = this.deskOtherThan(own);
      const isOver = split.surplus[cell] > 0;
      const entries = roster.members[isOver ? cell : cell - own + other];
      if (entries.length === 0) return false;
      this.pairing = roster.pairingOf[random.pick(entries)];
      this.desk = isOver ? other : own;
    } else {
      const revising = roster.away.length > 0 && random.next() < REVISING;
      this.pairing = random.pick(revising ? roster.away : this.starters);
      const homing = revising && random.next() < 0.5;
      this.desk = homing ? home[this.pairing] : this.deskOtherThan(split.deskOf[this.pairing]);
    }
    return cleared[this.pairing * desks + this.desk] === 1;
  }

  private survey(): void {
    const { surplus, model } = this.split;
    this.drawsUntilSurvey = surplus.length / 2;
    this.lopsided.length = 0;
    for (let cell = 0; cell < surplus.length; cell++) {
      if (Math.abs(surplus[cell]) > model.tolerance[cell]) this.lopsided.push(cell);
    }
  }

  private deskOtherThan(desk: number): number {
    const { desks } = this.split.model;
    return (desk + 1 + this.random.below(desks - 1)) % desks;
  }
}
