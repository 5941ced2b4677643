import { commonStep } from "../../../common/numbers.ts";
import { type Problem, type Sequences, totalCost } from "./problem.ts";

/** Costs this close, relative to their size, differ only by rounding. It is a tenth of what a result tolerates. */
const ROUNDING = 1e-10;

/** The best sequences that a lane knows of. */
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
    return cost < this.cost * (1 - ROUNDING);
  }

  /** A lower bound, raised to the next cost that a plan can have. */
  roundUp(bound: number): number {
    return this.step === 0 ? bound : this.step * Math.ceil(bound / this.step - 1e-6);
  }

  /** Whether plans with this lower bound might be better. */
  leavesRoom(bound: number): boolean {
    return this.isBeatenBy(this.roundUp(bound));
  }
}
