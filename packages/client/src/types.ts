// Each type is that of the schema which the API checks and describes itself with, so the two cannot differ.
import type { Fault, KindName, Plan, Result, Scenario } from "@airside/core";
import type { z } from "zod";
import type * as schemas from "./schemas.ts";

export type { Page } from "./schemas.ts";

export type JobStatus = z.infer<typeof schemas.statusSchema>;

export type Priority = z.infer<typeof schemas.prioritySchema>;

/** The best plan and bound so far, and the time spent. */
export type JobProgress = z.infer<typeof schemas.progressSchema>;

/** A solve that the service has accepted. Times are ISO 8601. */
export type Job = z.infer<typeof schemas.jobSchema>;

/** What sets a job's scenario apart from the stored version, if it solves a changed copy. */
export type Draft = z.infer<typeof schemas.draftSchema>;

/** The job whose plan a version was made from, and the time until which that plan was followed. */
export type Acceptance = z.infer<typeof schemas.acceptanceSchema>;

/** The body of `POST /v1/jobs`. */
export type JobRequest = (
  | { scenario: Scenario }
  | { scenarioId: string; version?: number; draft?: Draft & { scenario: Scenario } }
) &
  Omit<z.infer<typeof schemas.jobRequestSchema>, "scenario" | "scenarioId" | "version" | "draft" | "startPlan"> & {
    startPlan?: Partial<Plan>;
  };

/** What `GET /v1/jobs` can be asked for. */
export type JobFilter = Partial<z.infer<typeof schemas.jobFilterSchema>>;

/** A job's result. `partial` marks the best so far of a job that is still running. */
export type JobResult<Name extends KindName = KindName> = Result<Name> & { partial?: boolean };

/** A stored scenario's newest version, without its content. */
export type ScenarioSummary = z.infer<typeof schemas.scenarioSummarySchema>;

/** An entry of `GET /v1/scenarios/{id}/versions`. */
export type VersionSummary = z.infer<typeof schemas.versionSummarySchema>;

/** The answer of `GET /v1/scenarios/{id}`. */
export interface StoredScenario<Name extends KindName = KindName> extends z.infer<typeof schemas.storedScenarioSchema> {
  scenario: Scenario<Name>;
}

/** The body of every error: RFC 9457 problem details. A 422 lists each fault. */
export interface Problem extends z.infer<typeof schemas.problemSchema> {
  errors?: Fault[];
}
