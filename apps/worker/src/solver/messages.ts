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
export interface SolveState extends JobProgress {
  /** JSON; absent from progress while there is no plan. */
  result?: string;
}

/** "started" says that the solver is ready, and its time has begun to count. */
export type SolverUpdate = { type: "started" } | { type: "progress"; state: SolveState };

export interface SolveEnding {
  state: SolveState;
  /** It was asked to stop before it had finished. */
  stopped: boolean;
  /** It has its proof, and no limit cut its tie-break short. */
  conclusive: boolean;
}

export type Outcome = ({ type: "ended"; megabytes: number } & SolveEnding) | { type: "failed"; cause: string };

export type SolverReport = SolverUpdate | Outcome;
