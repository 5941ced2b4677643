import type { Grid, Windows } from "./grid.ts";
import type { Relaxation } from "./relaxation.ts";

/** How a `VolumeAscent` chooses its steps. */
export interface StepRule {
  /** The first step, as a part of the one that would reach the target if the value were linear. */
  stepFactor: number;
  /** After this many steps without a gain the step factor shrinks. */
  patience: number;
  /** The most that one relaxed plan counts in the running average. */
  maxAveragingWeight: number;
}

/**
 * Raises a relaxation's value by the volume algorithm (Barahona and Anbil): it steps from the best multipliers along
 * a running average of gradients. The same average of relaxed plans nears a solution of the linear program.
 */
export class VolumeAscent {
  /** The best value so far, and its multipliers. */
  value: number;
  multipliers: Float64Array;
  stepFactor: number;
  /** Of each mode in the average plan: how often it is used, and the sums of its starts and of their squares. */
  readonly use: Float64Array;
  readonly starts: Float64Array;
  readonly squares: Float64Array;
  private trial: Float64Array;
  private readonly direction: Float64Array;
  private failures = 0;
  private readonly relaxation: Relaxation;
  private readonly windows: Windows;
  private readonly rule: StepRule;
  private readonly jobs: number;

  constructor(relaxation: Relaxation, grid: Grid, windows: Windows, multipliers: Float64Array, rule: StepRule) {
    this.relaxation = relaxation;
    this.windows = windows;
    this.rule = rule;
    this.jobs = grid.modesOf.length;
    this.stepFactor = rule.stepFactor;
    this.multipliers = multipliers.slice();
    this.trial = multipliers.slice();
    this.direction = new Float64Array(multipliers.length);
    this.use = new Float64Array(grid.job.length);
    this.starts = this.use.slice();
    this.squares = this.use.slice();
    this.value = relaxation.value(windows, multipliers);
    this.averageIn(1);
  }

  /** One step towards `target`, the cost of a known plan. */
  step(target: number): void {
    const { direction, multipliers, trial, jobs, rule } = this;
    const { gradient } = this.relaxation;
    const canMove = (index: number): boolean => index < jobs || multipliers[index] > 0 || direction[index] > 0;
    let norm = 0;
    for (let index = 0; index < multipliers.length; index++) if (canMove(index)) norm += direction[index] ** 2;
    const size = (this.stepFactor * (target - this.value)) / Math.max(norm, 1e-4);
    for (let index = 0; index < multipliers.length; index++) {
      const multiplier = multipliers[index] + size * direction[index];
      trial[index] = index < jobs ? multiplier : Math.max(0, multiplier);
    }
    const value = this.relaxation.value(this.windows, trial);

    let [agreement, gradientNorm] = [0, 0];
    for (let index = 0; index < multipliers.length; index++) {
      if (!canMove(index)) continue;
      agreement += gradient[index] * direction[index];
      gradientNorm += gradient[index] ** 2;
    }
    // The averaging weight that makes the new direction shortest, within limits.
    const shortest = (norm - agreement) / (norm - 2 * agreement + gradientNorm || 1);
    this.averageIn(Math.min(rule.maxAveragingWeight, Math.max(rule.maxAveragingWeight / 10, shortest)));
    if (value > this.value) {
      [this.value, this.multipliers, this.trial, this.failures] = [value, trial, multipliers, 0];
      if (agreement >= 0) this.stepFactor = Math.min(2, 1.1 * this.stepFactor);
    } else if (++this.failures >= rule.patience) {
      this.stepFactor *= 0.66;
      this.failures = 0;
    }
  }

  private averageIn(share: number): void {
    const { direction, use, starts, squares } = this;
    const { gradient, visits } = this.relaxation;
    for (let index = 0; index < direction.length; index++) {
      direction[index] += share * (gradient[index] - direction[index]);
    }
    for (let mode = 0; mode < use.length; mode++) {
      use[mode] *= 1 - share;
      starts[mode] *= 1 - share;
      squares[mode] *= 1 - share;
    }
    for (let index = 0; index < visits.length; index += 2) {
      const start = visits[index + 1];
      use[visits[index]] += share;
      starts[visits[index]] += share * start;
      squares[visits[index]] += share * start * start;
    }
  }
}
