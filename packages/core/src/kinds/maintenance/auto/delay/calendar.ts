import { lastAtMost } from "../../../../common/lists.ts";
import type { Shift } from "../../terms.ts";

/**
 * Converts between the clock and a team's working time, which stands still between its shifts. In working time no job
 * is interrupted. Before the first shift the two agree, and after the last, working time runs on as overtime.
 */
export class Calendar {
  /** The start of each shift, on the clock and in working time. */
  private readonly starts: number[];
  private readonly workingStarts: number[] = [];
  /** The end of each shift but the last, and the start of each but the first. */
  readonly edges: number[];

  /** @param shifts in order, at least one */
  constructor(shifts: readonly Shift[]) {
    this.starts = shifts.map(({ from }) => from);
    this.edges = shifts.flatMap(({ from, to }) => [from, to]).slice(1, -1);
    let worked = shifts[0].from;
    for (const { from, to } of shifts) {
      this.workingStarts.push(worked);
      worked += to - from;
    }
  }

  toWorking(time: number): number {
    const { starts, workingStarts } = this;
    const shift = lastAtMost(starts, time);
    const working = workingStarts[shift] + time - starts[shift];
    return shift + 1 < starts.length ? Math.min(working, workingStarts[shift + 1]) : working;
  }

  /** The clock at which work starts at this working time: after a break that falls there. */
  startAt(working: number): number {
    const shift = lastAtMost(this.workingStarts, working);
    return this.starts[shift] + working - this.workingStarts[shift];
  }

  /** The clock at which work ends at this working time: before a break that falls there. */
  endAt(working: number): number {
    return this.startAt(working - 1) + 1;
  }
}
