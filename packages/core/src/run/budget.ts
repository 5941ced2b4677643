/** Milliseconds on a clock that all threads of the process share. */
export function clock(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

export interface BudgetLimits {
  /** On `clock()`. */
  deadline: number;
  maxIterations?: number;
  /** Shared with the other threads; any value but 0 in its first cell ends the search. */
  stopFlag?: Int32Array;
}

/**
 * How much work a thread may still do. With `maxIterations` a search must give the same plan on any machine,
 * so it paces itself by `used()` and never by the clock.
 */
export class Budget {
  /** The limit that ended the search, if one did. */
  limitReached: "timeLimit" | "iterationLimit" | undefined;
  iterations = 0;
  private readonly start = clock();
  private readonly limits: BudgetLimits;
  private readonly onPoll: ((now: number) => void) | undefined;

  constructor(limits: BudgetLimits, onPoll?: (now: number) => void) {
    this.limits = limits;
    this.onPoll = onPoll;
  }

  /** Counts work. Each search defines its own iteration. */
  spend(iterations = 1): void {
    this.iterations += iterations;
  }

  /** Whether to stop now. Reads the clock, so hot loops ask only every few thousand steps. */
  exhausted(): boolean {
    if (this.interrupted()) return true;
    if (this.iterations < (this.limits.maxIterations ?? Infinity)) return false;
    this.limitReached ??= "iterationLimit";
    return true;
  }

  /** Like `exhausted`, but blind to the iteration limit: for work that has to be done before any plan exists. */
  interrupted(): boolean {
    const { deadline, stopFlag } = this.limits;
    if (stopFlag && Atomics.load(stopFlag, 0) !== 0) return true;
    const now = clock();
    this.onPoll?.(now);
    if (now < deadline && !this.timeIsUp) return false;
    this.limitReached = "timeLimit";
    return true;
  }

  /** The part of the budget that is gone, from 0 to 1: of the iterations if they are limited, else of the time. */
  used(): number {
    const { deadline, maxIterations } = this.limits;
    if (maxIterations !== undefined) return Math.min(1, this.iterations / Math.max(1, maxIterations));
    return this.timeIsUp ? 1 : Math.min(1, (clock() - this.start) / Math.max(1, deadline - this.start));
  }

  /** The part that is gone of what was left when `used()` gave `mark`: how far on a stage must be to end in time. */
  usedSince(mark: number): number {
    return mark < 1 ? (this.used() - mark) / (1 - mark) : 1;
  }

  secondsLeft(): number {
    return this.timeIsUp ? 0 : Math.max(0, this.limits.deadline - clock()) / 1000;
  }

  /** Once a search has been told so, it stays true, even if the deadline is then moved. */
  private get timeIsUp(): boolean {
    return this.limitReached === "timeLimit";
  }
}
