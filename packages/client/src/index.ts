export { AirsideClient, type CallOptions, type SubmitOptions, type WaitOptions } from "./client.ts";
export { ApiError, ConnectionError, JobError } from "./errors.ts";
export type { ClientOptions, RequestOptions } from "./http.ts";
export type {
  Publication,
  RunOutcome,
  Schedule,
  ScheduleChange,
  SchedulePlan,
  ScheduleRequest,
  ScheduleRun,
  WeightCandidate,
  WeightSearch,
  WeightSearchRequest,
  WeightSearchSummary,
} from "./planning-types.ts";
export type {
  Acceptance,
  Draft,
  Job,
  JobFilter,
  JobProgress,
  JobRequest,
  JobResult,
  JobStatus,
  Page,
  Priority,
  Problem,
  ScenarioSummary,
  StoredScenario,
  VersionSummary,
} from "./types.ts";
