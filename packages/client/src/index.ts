export { AirsideClient, type CallOptions, type SubmitOptions, type WaitOptions } from "./client.ts";
export { ApiError, ConnectionError, JobError } from "./errors.ts";
export type { ClientOptions, RequestOptions } from "./http.ts";
export type { Job, JobFilter, JobRequest, JobResult, JobStatus, Page } from "./types.ts";
