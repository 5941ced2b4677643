import { largest } from "../../../../common/lists.ts";
import { ESTIMATED, NEIGHBOURHOODS } from "../parameters.ts";
import type { Problem } from "../problem.ts";
import type { Guide } from "./neighbourhoods.ts";

const { smallest, growth, largestShare, large, favour, memory, leastShare } = NEIGHBOURHOODS;

/** One way to improve a solution. */
export interface Operator {
  /** A dive on the whole model, or with passengers and crews as estimates; or seating the passengers anew. */
  kind: "exact" | "estimated" | "seating";
  aircraft: number;
  /** The work that it has had, less a refund for success. */
  charged: number;
  /** What it has lately gained for each unit of work. */
  rate: number;
  dives: number;
}

function operator(kind: Operator["kind"], aircraft: number): Operator {
  return { kind, aircraft, charged: 0, rate: 0, dives: 0 };
}

/** Adaptive choice among the operators of a neighbourhood search: those that pay get more of the work. */
export class Operators {
  /** The exact dive on every aircraft. */
  readonly whole: Operator;
  /** Those that can do without the relaxation's duals. */
  readonly unguided: Operator[];
  private readonly all: Operator[];
  private readonly seated: boolean;
  private guided = false;

  constructor({ network, seated }: Problem) {
    const everyone = network.model.tails.length;
    const exact: Operator[] = [];
    for (let size = smallest; size < largestShare * everyone; size *= growth)
      exact.push(operator("exact", Math.round(size)));
    this.whole = operator("exact", everyone);
    this.seated = seated;
    exact.push(this.whole);
    const sizes = [...new Set(ESTIMATED.sizes.map((size) => Math.min(size, everyone)))];
    this.unguided = seated
      ? [...sizes.map((size) => operator("estimated", size)), operator("seating", 1)]
      : exact.slice(0, 2);
    // With passengers an exact dive prices every itinerary, which only a large neighbourhood repays.
    this.all = seated
      ? [...this.unguided, ...exact.filter((entry) => entry.aircraft > large || entry === this.whole)]
      : exact;
  }

  /** The operator whose turn it is. */
  next(guide: Guide): Operator {
    if (!this.guided && (this.seated ? guide.nearOptimal : guide.shares.length > 0)) {
      this.guided = true;
      // With passengers the duals come late, and the exact dives are not to make up for all the work before.
      const least = this.seated ? Math.min(...this.unguided.map(({ charged }) => charged)) : 0;
      for (const entry of this.all) entry.charged = Math.max(entry.charged, least);
    }
    return (this.guided ? this.all : this.unguided).reduce((a, b) => (b.charged <= a.charged ? b : a));
  }

  record(used: Operator, work: number, gain: number): void {
    used.rate = memory * used.rate + ((1 - memory) * gain) / Math.max(1, work);
    // With passengers nearly every batch gains something, so what counts is how much.
    const relativeRate = Math.max(leastShare, used.rate / largest(this.all, ({ rate }) => rate) || 0);
    const success = gain > 0 ? favour : 1;
    used.charged += work / ((used === this.whole ? favour : 1) * (this.seated ? relativeRate : success));
  }
}
