import type { Fault } from "@airside/core";
import type { Job } from "./types.ts";

/** The service refused a request, or could not serve it. */
export class ApiError extends Error {
  override readonly name = "ApiError";
  /** The HTTP status. */
  readonly status: number;
  /** For a 422, each fault with its place in the request's body. */
  readonly faults: Fault[];

  constructor(status: number, detail: string, faults: Fault[] = []) {
    super([detail, ...faults.map((fault) => `${fault.pointer || "/"}: ${fault.detail}`)].join("\n"));
    this.status = status;
    this.faults = faults;
  }
}

/** The service gave no answer, however often it was asked. */
export class ConnectionError extends Error {
  override readonly name = "ConnectionError";
}

/** A job failed, or was cancelled before it had a result. */
export class JobError extends Error {
  override readonly name = "JobError";
  readonly job: Job;

  constructor(job: Job) {
    super(
      job.status === "failed"
        ? `Job ${job.id} failed: ${job.error}`
        : `Job ${job.id} was cancelled before it had a plan.`,
    );
    this.job = job;
  }
}
