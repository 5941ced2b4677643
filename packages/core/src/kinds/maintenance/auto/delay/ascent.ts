import type { Grid, Windows } from "./grid.ts";
import type { Relaxation } from "./relaxation.ts";

/** How a `VolumeAscent` paces itself. */
export interface Pace {
  /** The first step, as a part of the one that would reach the target if the value were linear. */
  stride: number;
  /** After this many steps without a gain the stride shrinks. */
  patience: number;
  /** The most that one relaxed plan counts in the running average. */
  blend: number;
}

/**
 * Raises a relaxation's value by the volume algorithm (Barahona and Anbil): it steps from the best prices along
 * a running average of gradients. The same average of relaxed plans nears a solution of the linear program.
 */
export class VolumeAscent {
  /** The best value so far, and its prices. */
  value: number;
  prices: Float64Array;
  stride: number;
  /** Of each option in the average plan: how often it is used, and the sums of its starts and of their squares. */
  readonly use: Float64Array;
  readonly starts: Float64Array;
  readonly squares: Float64Array;
  private trial: Float64Array;
  private readonly direction: Float64Array;
  private failures = 0;
  private readonly relaxation: Relaxation;
  private readonly windows: Windows;
  private readonly pace: Pace;
  private readonly jobs: number;

  constructor(relaxation: Relaxation, grid: Grid, windows: Windows, prices: Float64Array, pace: Pace) {
    this.relaxation = relaxation;
    this.windows = windows;
    this.pace = pace;
    this.jobs = grid.optionsOf.length;
    this.stride = pace.stride;
    this.prices = prices.slice();
    this.trial = prices.slice();
    this.direction = new Float64Array(prices.length);
    this.use = new Float64Array(grid.job.length);
    this.starts = this.use.slice();
    this.squares = this.use.slice();
    this.value = relaxation.value(windows, prices);
    this.blendIn(1);
  }

  /** One step towards `target`, the cost of a known plan. */
  step(target: number): void {
    const { direction, prices, trial, jobs, pace } = this;
    const { gradient } = this.relaxation;
    const canMove = (index: number): boolean => index < jobs || prices[index] > 0 || direction[index] > 0;
    let norm = 0;
    for (let index = 0; index < prices.length; index++) if (canMove(index)) norm += direction[index] ** 2;
    const size = (this.stride * (target - this.value)) / Math.max(norm, 1e-4);
    for (let index = 0; index < prices.length; index++) {
      const price = prices[index] + size * direction[index];
      trial[index] = index < jobs ? price : Math.max(0, price);
    }
    const value = this.relaxation.value(this.windows, trial);

    let [agreement, gradientNorm] = [0, 0];
    for (let index = 0; index < prices.length; index++) {
      if (!canMove(index)) continue;
      agreement += gradient[index] * direction[index];
      gradientNorm += gradient[index] ** 2;
    }
    // The blend that makes the new direction shortest, within limits.
    const shortest = (norm - agreement) / (norm - 2 * agreement + gradientNorm || 1);
    this.blendIn(Math.min(pace.blend, Math.max(pace.blend / 10, shortest)));
    if (value > this.value) {
      [this.value, this.prices, this.trial, this.failures] = [value, trial, prices, 0];
      if (agreement >= 0) this.stride = Math.min(2, 1.1 * this.stride);
    } else if (++this.failures >= pace.patience) {
      this.stride *= 0.66;
      this.failures = 0;
    }
  }

  private blendIn(share: number): void {
    const { direction, use, starts, squares } = this;
    const { gradient, visits } = this.relaxation;
    for (let index = 0; index < direction.length; index++) {
      direction[index] += share * (gradient[index] - direction[index]);
    }
    for (let option = 0; option < use.length; option++) {
      use[option] *= 1 - share;
      starts[option] *= 1 - share;
      squares[option] *= 1 - share;
    }
    for (let index = 0; index < visits.length; index += 2) {
      const start = visits[index + 1];
      use[visits[index]] += share;
      starts[visits[index]] += share * start;
      squares[visits[index]] += share * start * start;
    }
  }
}
