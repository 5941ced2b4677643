import type { KindName, Options, Result, Scenario } from "@airside/core";

export type JobStatus = "queued" | "running" | "succeeded" | "failed" | "cancelled";

/** A solve that the service has accepted. Times are ISO 8601. */
export interface Job {
  id: string;
  status: JobStatus;
  scenarioId: string | null;
  version: number | null;
  scheduleId: string | null;
  attempts: number;
  progress: { objective: number | null; bound: number | null; seconds: number } | null;
  error: string | null;
  createdAt: string;
  startedAt: string | null;
  finishedAt: string | null;
}

/** The body of `POST /v1/jobs`. */
export type JobRequest = ({ scenario: Scenario } | { scenarioId: string; version?: number }) & {
  options?: Options;
  priority?: "high" | "normal" | "low";
  /** The id of a job whose plan is the warm start. */
  startFrom?: string;
};

/** What `GET /v1/jobs` can be asked for. */
export interface JobFilter {
  status?: JobStatus;
  scenarioId?: string;
  scheduleId?: string;
  limit?: number;
  /** The `next` of the page before. */
  cursor?: string;
}

/** One page of a list. `next` is null on the last. */
export interface Page<Item> {
  items: Item[];
  next: string | null;
}

/** A job's result. `partial` marks the best so far of a job that is still running. */
export type JobResult<Name extends KindName = KindName> = Result<Name> & { partial?: boolean };
