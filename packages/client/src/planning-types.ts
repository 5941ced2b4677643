import type { KindName, Metrics, Options } from "@airside/core";
import type { JobResult, JobStatus, Priority, ScenarioSummary } from "./types.ts";

/** The body of `POST /v1/schedules`. */
export interface ScheduleRequest {
  scenarioId: string;
  /** Five fields, or six with seconds first, or a name such as "@daily". */
  cron: string;
  /** An IANA name. Default "UTC". */
  timezone?: string;
  /** For crew: each run shares out the calendar month after its due time. */
  month?: "next" | null;
  /** For crew: what moving a pairing from its desk in the last plan costs. Default 0.05. */
  moveCost?: number | null;
  options?: Options;
  paused?: boolean;
}

/** The body of `PATCH /v1/schedules/{id}`. A field that is given replaces the old one whole. */
export type ScheduleChange = Partial<Omit<ScheduleRequest, "scenarioId">>;

/**
 * `started`: a job solves it. `unchanged`: nothing has changed, so the job only repeats the last plan.
 * `noPairings` and `invalid`: there is no job, and the run's `detail` says why.
 */
export type RunOutcome = "started" | "unchanged" | "noPairings" | "invalid";

/** One firing of a schedule. */
export interface ScheduleRun {
  dueAt: string;
  /** It was asked for, not due. */
  manual: boolean;
  /** The month that a crew run shares out. */
  month: string | null;
  /** The scenario's. */
  version: number;
  outcome: RunOutcome;
  detail: string | null;
  jobId: string | null;
  /** The job's. */
  status: JobStatus | null;
  objective: number | null;
  createdAt: string;
}

/** A standing order to solve a scenario's newest version. */
export interface Schedule extends Required<ScheduleRequest> {
  id: string;
  kind: KindName;
  /** The scenario's. */
  name: string | null;
  /** Null while paused. In the past while a due run waits for the one before it to end. */
  nextRunAt: string | null;
  lastRun: ScheduleRun | null;
  createdAt: string;
  updatedAt: string;
}

/** The answer of `GET /v1/schedules/{id}/plan`: a result, with the job and the month that it is from. */
export type SchedulePlan<Name extends KindName = KindName> = JobResult<Name> & { jobId: string; month: string | null };

/** The answer of `POST /v1/jobs/{id}/publish`: the scenario, at the version that has the pins. */
export interface Publication extends ScenarioSummary {
  pinned: number;
  /** The plan's pairings that the scenario no longer has, or pins to another desk. */
  skipped: string[];
}

/** The body of `POST /v1/weight-searches`. */
export interface WeightSearchRequest {
  scenarioId: string;
  version?: number;
  /** How many sets of weights to try. Default 12. */
  count?: number;
  /** In place of `count`: the sets to try, by criterion name. A criterion that is left out keeps its weight. */
  weights?: Record<string, number>[];
  /** For each job. The time limit defaults to 5 seconds. */
  options?: Options;
  /** Default "low". */
  priority?: Priority;
}

/** One set of weights, and the job that solves with it. */
export interface WeightCandidate {
  jobId: string;
  status: JobStatus;
  weights: Record<string, number>;
  /** Null until the job has ended with a plan. */
  criteria: Metrics<"crew">["criteria"] | null;
  moved: number | null;
  /** No other candidate's split is as good by every criterion and in moves, and better by one. */
  pareto: boolean;
}

/** An entry of `GET /v1/weight-searches`. */
export interface WeightSearchSummary {
  id: string;
  status: JobStatus;
  scenarioId: string;
  version: number;
  /** The scenario's. */
  name: string | null;
  createdAt: string;
  finishedAt: string | null;
}

/** A crew scenario solved under many sets of weights. */
export interface WeightSearch extends WeightSearchSummary {
  candidates: WeightCandidate[];
}
