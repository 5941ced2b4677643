import type { Note } from "../result.ts";
import type { Budget } from "../run/budget.ts";
import { formatNumber } from "./format.ts";

const DEFAULT_MOST_SCHEDULES = 1024;
/** The weight of the newest step in the running estimate of what a partial schedule costs. */
const SMOOTHING = 0.05;
/** The first steps run on cold code and say little of the rest, so this part of the share passes unjudged. */
const WARM_UP = 0.15;

/** The largest k, at least 1, with J^k ≤ 1024. */
function defaultK(aircraft: number): number {
  let k = 1;
  while (aircraft > 1 && aircraft ** (k + 1) <= DEFAULT_MOST_SCHEDULES) k++;
  return k;
}

export interface BeamShape {
  aircraft: number;
  k: number | undefined;
  /** One for each flight. */
  steps: number;
  /** The most partial schedules that fit in memory. */
  widest: number;
  /** The part of the budget that the beam may use, from 0 to 1. */
  share: number;
}

/**
 * How many partial schedules A_P keeps: J^k, or fewer where memory or the budget would not last to the final step.
 * An iteration is one partial schedule extended by one flight.
 */
export class BeamWidth {
  private readonly budget: Budget;
  private readonly shape: BeamShape;
  private readonly k: number;
  private readonly full: number;
  private readonly warmAt: number;
  private narrowest: number;
  private stepsLeft: number;
  private used: number;
  /** Running means over the last steps. */
  private spent = 0;
  private extended = 0;

  constructor(budget: Budget, shape: BeamShape) {
    this.budget = budget;
    this.shape = shape;
    this.k = shape.k ?? defaultK(shape.aircraft);
    this.full = Math.max(1, shape.aircraft) ** this.k;
    this.narrowest = this.full;
    this.stepsLeft = shape.steps;
    this.used = budget.used();
    this.warmAt = this.used + WARM_UP * (shape.share - this.used);
  }

  /** Call before each step, with the number of partial schedules that the last one extended. */
  next(extended: number): number {
    const { budget, shape } = this;
    budget.spend(extended);
    const used = budget.used();
    this.spent += SMOOTHING * (used - this.used - this.spent);
    this.extended += SMOOTHING * (extended - this.extended);
    this.used = used;
    if (budget.interrupted()) return 1;
    const forEachStep = (shape.share - used) / Math.max(1, this.stepsLeft--);
    const measured = used > this.warmAt && this.spent > 0 && this.extended > 0;
    const affordable = measured ? (forEachStep * this.extended) / this.spent : Infinity;
    return Math.max(1, Math.floor(Math.min(this.full, shape.widest, affordable)));
  }

  /** Call after a step in which the width left out a candidate, with the number kept. */
  truncated(kept: number): void {
    this.narrowest = Math.min(this.narrowest, kept);
  }

  /** What to tell the user, if fewer than J^k were kept at some step. */
  warning(): Note | undefined {
    if (this.narrowest >= this.full) return undefined;
    const detail =
      `A_P could not keep ${this.shape.aircraft}^${this.k} partial schedules within the limits on time, work and ` +
      `memory, and kept as few as ${formatNumber(this.narrowest)}. Raise the limits or lower k.`;
    return { code: "beamNarrowed", detail, ids: [] };
  }
}
