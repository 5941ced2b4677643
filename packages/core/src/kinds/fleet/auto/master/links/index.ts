import { type Model, NONE } from "../../../model/index.ts";
import { serviceOf } from "../../../seating/timetable.ts";
import { Reward } from "../../pricing/reward.ts";
import type { Column } from "../column.ts";
import { Terms } from "../descent.ts";
import type { Multipliers } from "../multipliers.ts";
import { crewCover, reserves } from "./crews.ts";
import { blockWeight, type LinkFamily, type LinkRow, type Path, type Supply } from "./family.ts";
import { lateness } from "./lateness.ts";
import { seats } from "./seats.ts";
import { aircraft, timing } from "./timing.ts";

const FAMILIES: Record<LinkRow["family"], LinkFamily> = {
  seats,
  lateness,
  timing,
  aircraft,
  crewCover,
  reserves,
};

/** A linking row in a master problem. */
export interface Link extends LinkRow {
  /** Its number among the multipliers. */
  readonly row: number;
}

/** The terms of one timed leg of one aircraft. */
export class LegTerms extends Terms implements Supply {
  readonly aircraft: number;
  readonly leg: Supply["leg"];
  /** For the rows that it supplies at a cost, and so by choice: their place in `rows`, and the cost of supplying all. */
  readonly choices: { place: number; cost: number }[] = [];

  constructor(tail: number, leg: Supply["leg"]) {
    super();
    this.aircraft = tail;
    this.leg = leg;
  }
}

const NO_LINKS: readonly Link[] = [];

/** A master problem's linking rows, which are added during the solve, and the aircraft's side of them. */
export class Links {
  readonly all: Link[] = [];
  /** By service: the timed legs of the aircraft's columns. */
  readonly legs: LegTerms[][] = [];
  private readonly model: Model;
  private readonly multipliers: Multipliers;
  /** By service: all its rows, and those that concern every block. */
  private readonly byService: Link[][] = [];
  private readonly shared: Link[][] = [];
  /** By block, then service. */
  private readonly byBlock: Map<number, Link[]>[] = [];

  constructor(model: Model, multipliers: Multipliers) {
    this.model = model;
    this.multipliers = multipliers;
  }

  get duals(): Float64Array {
    return this.multipliers.duals;
  }

  /** The rows of one block on one service. With NONE for the block, those that concern every block. */
  of(block: number, service: number): readonly Link[] {
    return (block === NONE ? this.shared[service] : this.byBlock[block]?.get(service)) ?? NO_LINKS;
  }

  find({ family, block, service, level, within, among }: LinkRow): Link | undefined {
    const isSame = (link: Link): boolean =>
      link.family === family &&
      link.level === level &&
      link.within?.departsFrom === within?.departsFrom &&
      link.within?.arrivesBy === within?.arrivesBy &&
      link.among?.blocks.join() === among?.blocks.join();
    return this.of(block, service).find(isSame);
  }

  /** Adds a row with the aircraft's coefficients. Those of paths are the caller's to add. */
  add({ family, block, service, level, within, among }: LinkRow, dual: number): Link {
    const { model } = this;
    const { target, equation = false, weight } = FAMILIES[family];
    const given = { family, block, service, level };
    const row = this.multipliers.addRow(
      { target: target?.(model, given) ?? 0, equation, weight: weight?.(model) ?? blockWeight(model, block) },
      dual,
    );
    const link = { family, block, service, level, within, among, row };
    this.all.push(link);
    for (const concerned of service === NONE ? model.services.leaving[level] : [service]) {
      this.byService[concerned] ??= [];
      this.byService[concerned].push(link);
      const siblings = [...this.of(block, concerned), link];
      if (block === NONE) this.shared[concerned] = siblings;
      else this.byBlock[block] = (this.byBlock[block] ?? new Map()).set(concerned, siblings);
      for (const terms of this.legs[concerned] ?? []) this.addSupply(terms, link);
    }
    return link;
  }

  /** Whether any of the aircraft's columns supplies a row. */
  isSupplied(link: Link): boolean {
    return this.legs[link.service]?.some((terms) => FAMILIES[link.family].supply(this.model, link, terms) > 0) ?? false;
  }

  private addSupply(terms: LegTerms, link: Link): void {
    const { model, multipliers } = this;
    const family = FAMILIES[link.family];
    const supply = family.supply(model, link, terms);
    if (supply === 0) return;
    const cost = family.supplyCost?.(model, link, terms) ?? 0;
    const chosen = cost === 0 || cost <= multipliers.centre[link.row] ? 1 : 0;
    if (cost > 0) terms.choices.push({ place: terms.rows.length, cost });
    terms.value += chosen * cost;
    terms.add(multipliers, link.row, -supply * chosen);
  }

  /** Adds a path's coefficient in a row to its terms. */
  addDemand(terms: Terms, { block, uses }: Path, link: Link): void {
    for (const use of uses) {
      const concerned =
        link.service === NONE ? this.model.services.from[use.service] === link.level : use.service === link.service;
      const demand = concerned ? FAMILIES[link.family].demand(this.model, link, use, block) : 0;
      if (demand !== 0) terms.add(this.multipliers, link.row, demand);
    }
  }

  /** The terms of a column's legs, which it shares with the aircraft's other columns. */
  termsOf({ aircraft: tail, legs }: Column): LegTerms[] {
    return legs.flatMap((leg) => {
      const service = leg.flight !== NONE || leg.extra ? serviceOf(this.model, leg) : NONE;
      if (service === NONE) return [];
      this.legs[service] ??= [];
      const same = ({ aircraft: other, leg: { departure, arrival } }: LegTerms): boolean =>
        other === tail && departure === leg.departure && arrival === leg.arrival;
      const known = this.legs[service].find(same);
      if (known) return [known];
      const terms = new LegTerms(tail, leg);
      this.legs[service].push(terms);
      for (const link of this.byService[service] ?? []) this.addSupply(terms, link);
      return [terms];
    });
  }

  /** Forgets the legs that no column has any more. */
  keepLegs(kept: Set<Terms>): void {
    this.legs.forEach((legs, service) => {
      this.legs[service] = legs.filter((terms) => kept.has(terms));
    });
  }

  /** Lets each leg supply as much of its rows as their duals pay for: one more step of coordinate descent. */
  chooseSupplies(): void {
    const { multipliers } = this;
    const { duals } = multipliers;
    this.legs.forEach((legs) => {
      for (const terms of legs) {
        for (const { place, cost } of terms.choices) {
          const row = terms.rows[place];
          const part = -terms.coefficients[place];
          if (duals[row] > cost ? part === 1 : part === 0) continue;
          const best =
            terms.weight > 1e-12 ? part - multipliers.useFor(row, cost) / terms.weight : duals[row] > cost ? 1 : 0;
          const chosen = Math.max(0, Math.min(1, best));
          terms.coefficients[place] = -chosen;
          terms.value += (chosen - part) * cost;
          multipliers.use(row, (part - chosen) * terms.weight);
        }
      }
    });
  }

  /** By service: what an aircraft earns from the linking rows by flying it, at the present duals. */
  rewards(): (Reward | undefined)[] {
    const { model, duals } = this;
    const rewards: (Reward | undefined)[] = new Array(model.services.count);
    this.byService.forEach((links, service) => {
      for (const link of links) {
        if (duals[link.row] === 0) continue;
        rewards[service] ??= new Reward(service >= model.services.firstExtra);
        FAMILIES[link.family].reward(model, link, duals[link.row], rewards[service]);
      }
    });
    return rewards;
  }
}
