import type { KindName } from "@airside/core";
import type { z } from "zod";
import type * as schemas from "./planning-schemas.ts";
import type { JobResult } from "./types.ts";

/** The body of `POST /v1/schedules`. */
export type ScheduleRequest = z.infer<typeof schemas.scheduleRequestSchema>;

/** The body of `PATCH /v1/schedules/{id}`. A field that is given replaces the old one whole. */
export type ScheduleChange = z.infer<typeof schemas.scheduleChangeSchema>;

/** One firing of a schedule. */
export type ScheduleRun = z.infer<typeof schemas.scheduleRunSchema>;

/**
 * `started`: a job solves it. `unchanged`: nothing has changed, so the job only repeats the last plan.
 * `noPairings` and `invalid`: there is no job, and the run's `detail` says why.
 */
export type RunOutcome = ScheduleRun["outcome"];

/** A standing order to solve a scenario's newest version. */
export type Schedule = z.infer<typeof schemas.scheduleSchema>;

/** The answer of `GET /v1/schedules/{id}/plan`: a result, with the job and the month that it is from. */
export type SchedulePlan<Name extends KindName = KindName> = JobResult<Name> & { jobId: string; month: string | null };

/** The answer of `POST /v1/jobs/{id}/publish`: the scenario, at the version that has the pins. */
export type Publication = z.infer<typeof schemas.publicationSchema>;

/** The body of `POST /v1/weight-searches`. */
export type WeightSearchRequest = z.infer<typeof schemas.weightSearchRequestSchema>;

/** One set of weights, and the job that solves with it. */
export type WeightCandidate = z.infer<typeof schemas.weightCandidateSchema>;

/** An entry of `GET /v1/weight-searches`. */
export type WeightSearchSummary = z.infer<typeof schemas.weightSearchSummarySchema>;

/** A crew scenario solved under many sets of weights. */
export type WeightSearch = z.infer<typeof schemas.weightSearchSchema>;
