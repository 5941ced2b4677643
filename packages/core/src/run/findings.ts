import type { Note, ResultHead, StopReason } from "../result.ts";
import type { CheckedPlan, ThreadReport } from "./messages.ts";
import { type Rank, ranksBefore } from "./ranking.ts";
import { refutes, verdict } from "./verdict.ts";

function rankOf({ objective, tieBreak }: CheckedPlan): Rank {
  return [objective, ...tieBreak];
}

function solverFault(detail: string): Note {
  return { code: "solverFault", detail: `${detail} The plan itself passed every rule. Please report this.`, ids: [] };
}

const NOTHING_FOUND: Note = {
  code: "noPlanFound",
  detail: "The search ended before it found a plan or proved that there is none. Allow it more time.",
  ids: [],
};

/** What the threads of one solve have found so far. */
export class Findings {
  best: CheckedPlan | undefined;
  failure: Error | undefined;
  limitReached: StopReason | undefined;
  private bound: number | null = null;
  private infeasible = false;
  private reasons: Note[] = [];
  private readonly warnings = new Map<string, Note>();
  private details: object = {};

  /** @returns whether the plan or the bound improved */
  add(report: ThreadReport): boolean {
    switch (report.type) {
      case "plan":
        if (this.best && !ranksBefore(rankOf(report.plan), rankOf(this.best))) return false;
        this.best = report.plan;
        return true;
      case "bound":
        if (!(report.bound > (this.bound ?? -Infinity))) return false;
        this.bound = report.bound;
        return true;
      case "reasons":
        if (!this.infeasible) this.reasons = report.reasons;
        this.infeasible ||= report.proved;
        return false;
      case "warning":
        this.warnings.set(report.warning.detail, report.warning);
        return false;
      case "details":
        this.details = { ...this.details, ...report.details };
        return false;
      case "ended":
        this.limitReached ??= report.limitReached;
        return false;
      case "failed":
        this.failure ??= report.error;
        return false;
    }
  }

  /** Whether the solve has an answer: a plan, or a proof that none exists. */
  get answered(): boolean {
    return this.best !== undefined || this.infeasible;
  }

  /** A result's fields, less those that do not depend on the search. */
  toResult(cancelled: boolean): Omit<ResultHead, "algorithm" | "seconds"> & { metrics: object } {
    const { best, infeasible } = this;
    const stopReason = cancelled ? "cancelled" : (this.limitReached ?? "completed");
    const warnings = [...this.warnings.values()];
    if (!best) {
      return {
        status: infeasible ? "infeasible" : "unknown",
        stopReason: infeasible ? "completed" : stopReason,
        objective: null,
        bound: infeasible ? null : this.bound,
        gap: null,
        metrics: {},
        warnings,
        reasons: this.reasons.length > 0 ? this.reasons : [NOTHING_FOUND],
      };
    }
    const { objective } = best;
    const { warnings: ofPlan = [], ...fields }: { warnings?: Note[] } = best.fields;
    warnings.push(...ofPlan);
    const refuted = infeasible || refutes(objective, this.bound ?? -Infinity);
    if (refuted) warnings.push(solverFault("The plan refutes the solver's proof, so no bound is given."));
    if (this.failure) warnings.push(solverFault(`The search failed: ${this.failure.message}.`));
    return {
      ...verdict(objective, refuted ? null : this.bound, stopReason),
      metrics: best.metrics,
      warnings,
      reasons: [],
      ...fields,
      ...this.details,
    };
  }
}
