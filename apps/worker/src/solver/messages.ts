import type { JobProgress } from "@airside/client/types";
import type { Options } from "@airside/core";
import type { JobInput } from "@airside/store/jobs/attempts";

/** What a solver's process is asked to do. */
export interface SolveTask extends JobInput {
  /** With the time that is left as the limit. */
  options: Options & { timeLimitSeconds: number };
  /** The time that earlier attempts took. */
  secondsSpent: number;
  memoryMegabytes: number;
}

export type SolverRequest = { type: "solve"; task: SolveTask } | { type: "stop" };

/** A result and its headline figures. */
export interface Standings extends JobProgress {
  /** JSON; absent from progress while there is no plan. */
  result?: string;
}

export type SolverReport =
  | { type: "progress"; standings: Standings }
  | { type: "ended"; standings: Standings; stopped: boolean; megabytes: number }
  | { type: "failed"; cause: string };

export type Outcome = Exclude<SolverReport, { type: "progress" }>;
