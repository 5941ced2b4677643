import type { Fault, KindName, Options, Result, Scenario } from "@airside/core";

export type JobStatus = "queued" | "running" | "succeeded" | "failed" | "cancelled";

export type Priority = "high" | "normal" | "low";

/** The best plan and bound so far, and the time spent. */
export interface JobProgress {
  objective: number | null;
  bound: number | null;
  seconds: number;
}

/** A solve that the service has accepted. Times are ISO 8601. */
export interface Job {
  id: string;
  status: JobStatus;
  kind: KindName;
  /** The scenario's. */
  name: string | null;
  scenarioId: string;
  version: number;
  scheduleId: string | null;
  /** The race that this job is one seed of. */
  parentId: string | null;
  /** How many seeds it races. */
  race: number | null;
  priority: Priority;
  options: Options;
  startFrom: string | null;
  attempts: number;
  progress: JobProgress;
  /** Why the last attempt failed. */
  error: string | null;
  createdAt: string;
  startedAt: string | null;
  finishedAt: string | null;
}

/** The body of `POST /v1/jobs`. */
export type JobRequest = ({ scenario: Scenario } | { scenarioId: string; version?: number }) & {
  options?: Options;
  priority?: Priority;
  /** The id of a job whose plan is the warm start. */
  startFrom?: string;
  /** Solves with this many seeds, across the workers, and keeps the best. */
  race?: number;
};

/** What `GET /v1/jobs` can be asked for. */
export interface JobFilter {
  status?: JobStatus;
  scenarioId?: string;
  scheduleId?: string;
  kind?: KindName;
  /** The seeds of a race, which are otherwise left out. */
  parentId?: string;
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

/** A stored scenario's newest version, without its content. */
export interface ScenarioSummary {
  id: string;
  version: number;
  kind: KindName;
  name: string | null;
  createdAt: string;
  updatedAt: string;
}

/** An entry of `GET /v1/scenarios/{id}/versions`. */
export interface VersionSummary {
  version: number;
  name: string | null;
  createdAt: string;
}

/** The answer of `GET /v1/scenarios/{id}`. */
export interface StoredScenario<Name extends KindName = KindName> {
  id: string;
  version: number;
  scenario: Scenario<Name>;
}

/** The body of every error: RFC 9457 problem details. A 422 lists each fault. */
export interface Problem {
  type: string;
  title: string;
  status: number;
  detail: string;
  errors?: Fault[];
}
