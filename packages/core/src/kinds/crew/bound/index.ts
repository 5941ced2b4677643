import { groupBy, sum } from "../../../common/lists.ts";
import type { Budget } from "../../../run/budget.ts";
import type { Incumbent } from "../model/incumbent.ts";
import type { Partition } from "../model/partition.ts";
import { Admm } from "./admm.ts";
import { decompose } from "./blocks.ts";
import { CountTree } from "./count-tree.ts";
import { lagrangianBound } from "./lagrangian.ts";
import { LoadDomains } from "./load-domains.ts";

const SWEEPS_BETWEEN_BOUNDS = 25;
const NODES_BETWEEN_BOUNDS = 25;
const FIRST_SWEEPS = 200;
/** Each pass after the first sweeps works this many times as much as the one before. */
const GROWTH = 2;
const PASSES = 4;
/** With more pairings than this, a service's hours are so finely divided that branching adds next to nothing. */
const MAX_PAIRINGS_PER_DESK = 20;
/** The pairings times desks that the trees sweep in the first pass, together. */
const FIRST_TREE_WORK = 4e6;

/** Proves bounds: by solving the relaxation, and by branching on the counts of small services. */
export class LowerBound {
  /** The fractional partition, near which good whole ones lie. It has the counts that branching has found best. */
  readonly relaxation: Admm;
  private readonly incumbent: Pick<Incumbent, "prove">;
  private readonly start: Partition;
  private readonly domains: LoadDomains;
  /** The domains of `relaxation`. No bound rests on them. */
  private readonly chosen: LoadDomains;

  constructor(start: Partition, incumbent: Pick<Incumbent, "prove">) {
    this.start = start;
    this.incumbent = incumbent;
    this.domains = new LoadDomains(start.model);
    this.chosen = new LoadDomains(start.model);
    this.relaxation = new Admm(start, this.chosen);
    this.proveByRelaxation();
  }

  /**
   * The first sweeps, in at most `share` of the time that is left. They count as no iterations, so that even a solve
   * that only scores a plan has a bound. @returns whether there was time for all
   */
  begin(budget: Budget, share: number): boolean {
    const until = budget.secondsLeft() * (1 - share);
    for (const _ of this.sweep(FIRST_SWEEPS)) if (budget.interrupted() || budget.secondsLeft() < until) return false;
    return true;
  }

  /**
   * Each pass branches at the relaxation's multipliers, and solves it further with the counts that were best.
   * Yields the pairings times desks that it has swept.
   */
  *improve(): Generator<number, void> {
    for (let pass = 0; pass < PASSES; pass++) {
      yield* this.branch(FIRST_TREE_WORK * GROWTH ** pass);
      yield* this.sweep(FIRST_SWEEPS * GROWTH ** pass);
    }
  }

  private *sweep(times: number): Generator<number, void> {
    for (let sweep = 1; sweep <= times; sweep++) {
      this.relaxation.sweep();
      if (sweep % SWEEPS_BETWEEN_BOUNDS === 0) this.proveByRelaxation();
      yield this.start.model.cleared.length;
    }
  }

  private proveByRelaxation(): void {
    this.incumbent.prove(lagrangianBound(this.start.model, this.domains, this.relaxation.multipliers));
  }

  private *branch(work: number): Generator<number, void> {
    const { start, relaxation, chosen } = this;
    const { model } = start;
    const isSmall = ({ length }: unknown[]): boolean => length <= MAX_PAIRINGS_PER_DESK * model.desks;
    if (![...groupBy(model.pairings, ({ service }) => service).values()].some(isSmall)) return;
    const { blocks, constant } = decompose(model, this.domains, relaxation);
    const trees = blocks.map((block) => new CountTree(block, start.deskOf, relaxation.multipliers));
    // The smallest go first, as they gain most and may leave work for the others.
    const small = trees.filter(({ block }) => isSmall(block.pairings)).sort((a, b) => a.nextWork - b.nextWork);
    const prove = (): void => this.incumbent.prove(constant + sum(trees, ({ bound }) => bound));
    let left = work;
    let steps = 0;
    for (const tree of small) {
      while (left > 0 && !tree.counts) {
        const { nextWork } = tree;
        tree.step();
        if (++steps % NODES_BETWEEN_BOUNDS === 0) prove();
        left -= nextWork;
        yield nextWork;
      }
      for (const [own, count] of tree.counts ?? []) {
        const cell = tree.block.cells[own];
        chosen.minLoad[cell] = chosen.maxLoad[cell] = count;
      }
    }
    prove();
  }
}
