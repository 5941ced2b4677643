import type { KindName, Options, Scenario } from "@airside/core";
import { ApiError, JobError } from "./errors.ts";
import { type ClientOptions, type RequestOptions, send } from "./http.ts";
import { pause } from "./pause.ts";
import type { Job, JobFilter, JobRequest, JobResult, Page, ScenarioSummary } from "./types.ts";

const FIRST_POLL_MS = 25;
const LONGEST_POLL_MS = 1000;

export interface CallOptions {
  /** Ends the call. The job itself goes on; `cancel` stops it. */
  signal?: AbortSignal;
}

export interface SubmitOptions extends CallOptions {
  /** Submissions with one key make one job. Default: a new key for each call, which its retries share. */
  idempotencyKey?: string;
}

export interface WaitOptions extends CallOptions {
  /** Called at once, and then whenever the job's status or progress has changed. */
  onProgress?: (job: Job) => void;
}

function jobPath(id: string, rest = ""): string {
  return `/v1/jobs/${encodeURIComponent(id)}${rest}`;
}

/** `crypto.randomUUID` is missing from pages that are served without TLS. */
function randomKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** Talks to an Airside service. A call rejects with `ApiError` if it is refused and `ConnectionError` if unanswered. */
export class AirsideClient {
  readonly #options: ClientOptions;

  constructor(options: ClientOptions = {}) {
    this.#options = options;
  }

  /**
   * Submits a scenario, waits for its job and fetches the result.
   * @throws JobError if the job ends without a result
   */
  async solve<Name extends KindName>(
    scenario: Scenario & { kind: Name },
    options?: Options,
    hooks: SubmitOptions & WaitOptions = {},
  ): Promise<JobResult<Name>> {
    const { id } = await this.submit({ scenario, options }, hooks);
    return this.waitForResult<Name>(id, hooks);
  }

  /** Queues a job. However often the request has to be repeated, there is one job. */
  submit(request: JobRequest, { idempotencyKey = randomKey(), signal }: SubmitOptions = {}): Promise<Job> {
    const headers = { "idempotency-key": idempotencyKey };
    return this.request("POST", "/v1/jobs", { body: request, headers, signal, repeatable: true });
  }

  /** A job as it stands. */
  job(id: string, { signal }: CallOptions = {}): Promise<Job> {
    return this.request("GET", jobPath(id), { signal });
  }

  /** A page of jobs, the newest first. */
  jobs(filter: JobFilter = {}, { signal }: CallOptions = {}): Promise<Page<Job>> {
    const given = Object.entries(filter).flatMap(([name, value]): [string, string][] =>
      value === undefined ? [] : [[name, String(value)]],
    );
    return this.request("GET", `/v1/jobs?${new URLSearchParams(given)}`, { signal });
  }

  /** Resolves with the job once it has ended, whether it succeeded, failed or was cancelled. */
  async wait(id: string, { onProgress, signal }: WaitOptions = {}): Promise<Job> {
    let reported = "";
    // Polling outlasts restarts and works on hosts that cannot stream.
    for (let delay = FIRST_POLL_MS; ; delay = Math.min(1.3 * delay, LONGEST_POLL_MS)) {
      const job = await this.job(id, { signal });
      const state = JSON.stringify([job.status, job.attempts, job.progress]);
      if (state !== reported) onProgress?.(job);
      reported = state;
      if (job.status !== "queued" && job.status !== "running") return job;
      await pause(delay, signal);
    }
  }

  /** The result, or the best so far while the job runs. Rejects with status 409 while there is none. */
  result<Name extends KindName = KindName>(id: string, { signal }: CallOptions = {}): Promise<JobResult<Name>> {
    return this.request("GET", jobPath(id, "/result"), { signal });
  }

  /**
   * Waits for the job and fetches its result. A cancelled job gives its best plan.
   * @throws JobError if the job ends without a result
   */
  async waitForResult<Name extends KindName = KindName>(
    id: string,
    options: WaitOptions = {},
  ): Promise<JobResult<Name>> {
    const job = await this.wait(id, options);
    if (job.status === "failed") throw new JobError(job);
    return this.result<Name>(id, options).catch((error) => {
      throw error instanceof ApiError && error.status === 409 ? new JobError(job) : error;
    });
  }

  /** The job's scenario, exactly as it was solved. */
  scenario(id: string, { signal }: CallOptions = {}): Promise<Scenario> {
    return this.request("GET", jobPath(id, "/scenario"), { signal });
  }

  /** Asks the job to stop. It keeps its best plan. */
  cancel(id: string, { signal }: CallOptions = {}): Promise<Job> {
    return this.request("POST", jobPath(id, "/cancel"), { signal, repeatable: true });
  }

  /**
   * Makes a fleet job's plan the one in force: its scenario's next version is the day at `now`, if that plan is followed.
   * Rejects with status 409 if the scenario has changed since the job was submitted, as it has once this has succeeded.
   */
  accept(id: string, now: number | string, { signal }: CallOptions = {}): Promise<ScenarioSummary> {
    return this.request("POST", jobPath(id, "/accept"), { body: { now }, signal });
  }

  /** Any other JSON route, with the same key, errors and retries. `path` starts with a slash. */
  async request<Answer = unknown>(method: string, path: string, options: RequestOptions = {}): Promise<Answer> {
    return (await send(this.#options, method, path, options)) as Answer;
  }
}
