import FlatQueue from "flatqueue";
import type { Budget } from "../../../run/budget.ts";
import type { Program } from "./program.ts";
import { type StoredSubset, Subset } from "./subset.ts";

/** Some 100 MB. */
const MAX_STORED_SUBSETS = 500_000;
const STEPS_BETWEEN_POLLS = 200_000;

/**
 * What an enumeration found. It is over, with an optimum or with a proof that no plan exists, when `bound` equals
 * `cost`.
 */
export interface Outcome {
  /** The variables at 1 in the best plan. */
  ones: number[] | undefined;
  /** Infinity without a plan. */
  cost: number;
  bound: number;
}

/**
 * The paper's directed enumeration (section 3.4): best-first branch and bound. An iteration is one split of a subset.
 */
export class Enumeration {
  private readonly subset: Subset;
  /** By estimate, then by the fewest free variables; the key is estimate × `keyScale` + free variables. */
  private readonly stored = new FlatQueue<StoredSubset>();
  private readonly keyScale: number;
  private readonly budget: Budget;
  private readonly maxStored: number;
  private readonly maxSplits: number;
  private readonly outcome: Outcome = { ones: undefined, cost: Infinity, bound: 0 };
  /** The stored subset that `subset` is equal to, which saves restoring it. */
  private loaded: StoredSubset | undefined;
  private stopped = false;

  /** It stops when the budget has counted `maxSplits` iterations. */
  constructor(program: Program, budget: Budget, { maxStored = MAX_STORED_SUBSETS, maxSplits = Infinity } = {}) {
    this.subset = new Subset(program);
    this.keyScale = program.cost.length + 1;
    this.budget = budget;
    this.maxStored = maxStored;
    this.maxSplits = maxSplits;
  }

  /** @param onAdvance called when the bound rises */
  run(onAdvance?: (outcome: Outcome) => void): Outcome {
    const { subset, stored, outcome } = this;
    if (subset.reset()) this.keep(0);
    for (;;) {
      const least = Math.min(outcome.cost, Math.floor((stored.peekValue() ?? Infinity) / this.keyScale));
      const advanced = least > outcome.bound;
      outcome.bound = least;
      // Condition (10): the best plan is no worse than any estimate.
      if (outcome.cost === least || this.mustStop()) return outcome;
      if (advanced) onAdvance?.(outcome);
      const chosen = stored.pop() as StoredSubset;
      if (chosen !== this.loaded) subset.restore(chosen);
      this.loaded = undefined;
      if (stored.length + 2 <= this.maxStored) this.split(chosen.firstFree);
      else {
        // With the memory full, the subset is searched in place, and stored again under the least estimate left in it.
        const { freeVariables } = subset;
        const estimate = this.exhaust(chosen.firstFree);
        if (estimate < outcome.cost) stored.push(chosen, estimate * this.keyScale + freeVariables);
      }
    }
  }

  private split(variable: number): void {
    const { subset } = this;
    const { mark } = subset;
    this.budget.spend();
    if (subset.narrow(variable, 1)) this.keep(variable + 1);
    subset.undo(mark);
    this.loaded = subset.narrow(variable, 0) ? this.keep(variable + 1) : undefined;
  }

  /** Stores the working subset, or takes it as a plan if no constraint is active. */
  private keep(from: number): StoredSubset | undefined {
    const { subset } = this;
    if (subset.freeVariables === 0) this.recordPlan();
    if (subset.estimate >= this.outcome.cost) return undefined;
    const kept = { ones: subset.ones, firstFree: subset.costliestFree(from) };
    this.stored.push(kept, subset.estimate * this.keyScale + subset.freeVariables);
    return kept;
  }

  /**
   * Splits the working subset depth first, as far as its parts have the least estimate of all.
   * @returns the least estimate of the parts that are left
   */
  private exhaust(from: number): number {
    const { subset, outcome } = this;
    let least = Infinity;
    for (let variable = from; ; variable++) {
      if (subset.freeVariables === 0) this.recordPlan();
      if (subset.estimate > outcome.bound) return Math.min(least, subset.estimate);
      if (outcome.cost === outcome.bound || this.mustStop()) return outcome.bound;
      variable = subset.costliestFree(variable);
      const { mark } = subset;
      this.budget.spend();
      if (subset.narrow(variable, 1)) least = Math.min(least, this.exhaust(variable + 1));
      subset.undo(mark);
      if (!subset.narrow(variable, 0)) return least;
    }
  }

  private recordPlan(): void {
    const { subset, outcome } = this;
    if (subset.estimate >= outcome.cost) return;
    outcome.cost = subset.estimate;
    outcome.ones = [];
    for (let one = subset.ones; one; one = one.earlier) outcome.ones.push(one.variable);
  }

  private mustStop(): boolean {
    if (this.subset.steps >= STEPS_BETWEEN_POLLS || this.budget.iterations >= this.maxSplits) {
      this.subset.steps = 0;
      this.stopped ||= this.budget.exhausted() || this.budget.iterations >= this.maxSplits;
    }
    return this.stopped;
  }
}
