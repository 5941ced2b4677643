import type { Program } from "./program.ts";

/** The variables fixed at 1, the latest first. Subsets share the part that they have in common. */
export interface Ones {
  variable: number;
  earlier: Ones | undefined;
}

/**
 * An analysed subset, put aside. Branching goes by the variables' numbers, so this is enough to restore it:
 * each other variable before `firstFree` is 0, and so is each that shares a constraint with one of `ones`.
 */
export interface StoredSubset {
  ones: Ones | undefined;
  firstFree: number;
}

const FREE = -1;

/** The subset of variants that is being worked on: a partial plan, and what is left of each constraint. */
export class Subset {
  /** The paper's estimate of the objective (section 3.2): the cost of what is fixed. */
  estimate = 0;
  freeVariables = 0;
  ones: Ones | undefined;
  /** How many variables have been looked at, as a measure of work. */
  steps = 0;
  private readonly program: Program;
  private readonly value: Int8Array;
  /** Of each constraint: its free variables, the paper's s. */
  private readonly free: Int32Array;
  /** Of each constraint: its right-hand side less its variables at 1, the paper's b. */
  private readonly rest: Int32Array;
  /** The variables fixed since the last restore, in order. */
  private readonly trail: number[] = [];
  /** Constraints to analyse. */
  private readonly pending: number[] = [];

  constructor(program: Program) {
    this.program = program;
    this.value = new Int8Array(program.cost.length);
    this.free = new Int32Array(program.members.length);
    this.rest = new Int32Array(program.members.length);
  }

  /** Becomes the set of all variants, and analyses it. @returns false if it holds no plan */
  reset(): boolean {
    this.restore({ ones: undefined, firstFree: 0 });
    for (const constraint of this.rest.keys()) this.pending.push(constraint);
    return this.analyse();
  }

  restore({ ones, firstFree }: StoredSubset): void {
    const { value, free, rest } = this;
    const { cost, equality, inequality, constant } = this.program;
    value.fill(0);
    free.fill(0);
    rest.fill(1);
    this.ones = ones;
    this.estimate = constant;
    this.freeVariables = this.trail.length = 0;
    for (let one = ones; one; one = one.earlier) {
      rest[equality[one.variable]] = rest[inequality[one.variable]] = 0;
      this.estimate += cost[one.variable];
    }
    for (let variable = firstFree; variable < value.length; variable++) {
      if (rest[equality[variable]] === 0 || rest[inequality[variable]] === 0) continue;
      value[variable] = FREE;
      free[equality[variable]]++;
      free[inequality[variable]]++;
      this.freeVariables++;
    }
    for (const constraint of free.keys()) this.estimate += this.costIfEmpty(constraint);
    this.steps += value.length;
  }

  /** The free variable of the largest cost, given that none before `from` is free. */
  costliestFree(from: number): number {
    let variable = from;
    while (variable < this.value.length && this.value[variable] !== FREE) variable++;
    return variable;
  }

  /** A point that `undo` can go back to. */
  get mark(): number {
    return this.trail.length;
  }

  /** Narrows the subset to the variants with this value, and analyses it. @returns false if it holds no plan */
  narrow(variable: number, value: 0 | 1): boolean {
    this.fix(variable, value);
    return this.analyse();
  }

  undo(mark: number): void {
    const { cost, equality, inequality } = this.program;
    while (this.trail.length > mark) {
      const variable = this.trail.pop() as number;
      this.estimate -= this.costIfEmpty(inequality[variable]);
      if (this.value[variable] === 1) {
        this.rest[equality[variable]]++;
        this.rest[inequality[variable]]++;
        this.estimate -= cost[variable];
        this.ones = this.ones?.earlier;
      }
      this.value[variable] = FREE;
      this.free[equality[variable]]++;
      this.free[inequality[variable]]++;
      this.freeVariables++;
    }
  }

  private fix(variable: number, value: 0 | 1): void {
    const equality = this.program.equality[variable];
    const inequality = this.program.inequality[variable];
    this.value[variable] = value;
    this.trail.push(variable);
    this.freeVariables--;
    this.free[equality]--;
    this.free[inequality]--;
    this.steps++;
    if (value === 1) {
      this.rest[equality]--;
      this.rest[inequality]--;
      this.estimate += this.program.cost[variable];
      this.ones = { variable, earlier: this.ones };
      this.pending.push(inequality, equality);
    } else if (this.rest[equality] === 1 && this.free[equality] <= 1) {
      // Only then can a 0 make a rule act.
      this.pending.push(equality);
    }
    this.estimate += this.costIfEmpty(inequality);
  }

  /** What a cell adds to the estimate once no aircraft can take it. */
  private costIfEmpty(constraint: number): number {
    return this.free[constraint] === 0 && this.rest[constraint] === 1 ? this.program.emptyCost[constraint] : 0;
  }

  /** Section 3.3: applies the six rules until none acts. @returns false if the subset holds no plan */
  private analyse(): boolean {
    while (this.pending.length > 0) {
      const constraint = this.pending.pop() as number;
      const free = this.free[constraint];
      const rest = this.rest[constraint];
      const isEquality = constraint < this.program.aircraft;
      // Rule 1: an aircraft has no cell left, or has two. Rule 2: a cell has two aircraft.
      if (isEquality ? (free === 0 && rest === 1) || rest < 0 : rest < 0) {
        this.pending.length = 0;
        return false;
      }
      // Rules 3 and 4: the constraint holds whatever its free variables become, so it is no longer active.
      if (isEquality ? free === 0 && rest === 0 : free <= rest) continue;
      // Rule 5: an aircraft takes its only cell. Rule 6: a constraint that has its 1 gets no other.
      if (isEquality && free === 1 && rest === 1) this.fixFree(constraint, 1);
      else if (rest === 0) this.fixFree(constraint, 0);
    }
    return true;
  }

  private fixFree(constraint: number, value: 0 | 1): void {
    const members = this.program.members[constraint];
    for (let index = members.length - 1; this.free[constraint] > 0; index--) {
      if (this.value[members[index]] === FREE) this.fix(members[index], value);
    }
  }
}
