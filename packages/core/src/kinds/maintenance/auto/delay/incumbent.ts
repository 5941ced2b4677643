import { commonStep, isLower, roundUpTo } from "../../../../common/numbers.ts";
import { type Problem, type Sequences, totalCost } from "./problem.ts";

/** The best sequences that a thread knows of. */
export class Incumbent {
  cost = Infinity;
  sequences: Sequences = [];
  private readonly problem: Problem;
  private readonly step: number;

  constructor(problem: Problem) {
    this.problem = problem;
    this.step = commonStep(problem.weight);
  }

  /** Keeps the sequences, which must not change afterwards, if they are better. */
  consider(sequences: Sequences, cost = totalCost(this.problem, sequences)): void {
    if (!this.isBeatenBy(cost)) return;
    this.cost = cost;
    this.sequences = sequences;
  }

  /** Whether this cost is less by more than rounding. */
  isBeatenBy(cost: number): boolean {
    return isLower(cost, this.cost);
  }

  /** A lower bound, raised to the next cost that a plan can have. */
  roundUp(bound: number): number {
    return roundUpTo(this.step, bound);
  }

  /** Whether the sequences keep within the teams' shifts. */
  get valid(): boolean {
    return this.cost < this.problem.overtimeCost;
  }

  /** Whether valid plans with this lower bound might exist and be better. */
  canImprove(bound: number): boolean {
    return bound < this.problem.overtimeCost && this.isBeatenBy(this.roundUp(bound));
  }
}
