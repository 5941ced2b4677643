import type { JobProgress, JobStatus } from "@airside/client/types";
import { type Job, UnrecoverableError } from "bullmq";
import { LOCKS } from "./job-queue.ts";

const RENEW_MS = 1000;

/** A job that is `active` in BullMQ, whose lock is renewed until it is settled. No method rejects. */
export class ActiveJob {
  readonly id: string;
  readonly priority: number;
  /** Whether BullMQ would not retry it after a failure. */
  readonly isLastTry: boolean;
  /** Whether it has stalled so often that it is to fail unsolved. */
  readonly stalledTooOften: boolean;
  /** False once the queue has taken it back, or has lost it. */
  locked = true;
  private progressShown: Promise<void> | undefined;
  private readonly job: Job;
  private readonly warn: (error: unknown) => void;
  private readonly renewal: NodeJS.Timeout;

  constructor(job: Job, warn: (error: unknown) => void) {
    this.id = String(job.id);
    this.priority = job.priority;
    this.isLastTry = job.attemptsMade + 1 >= (job.opts.attempts ?? 0);
    this.stalledTooOften = Boolean(job.deferredFailure);
    this.job = job;
    this.warn = warn;
    const renew = async (): Promise<void> => {
      if (!(await job.extendLock(String(job.token), LOCKS.lockDuration))) this.locked = false;
    };
    this.renewal = setInterval(() => renew().catch(warn), RENEW_MS).unref();
  }

  /** Does not wait, so that a queue that is down holds up no solve. */
  showProgress({ objective, bound, seconds }: JobProgress): void {
    this.progressShown = this.job.updateProgress({ objective, bound, seconds }).catch(this.warn);
  }

  /** Tells BullMQ what has become of it. A job that is queued again with a `cause` spends a try, and backs off. */
  async settle(status: JobStatus, cause?: string | null): Promise<void> {
    await this.progressShown;
    clearInterval(this.renewal);
    const { job } = this;
    const token = String(job.token);
    if (!this.locked) return;
    if (status === "succeeded" || status === "cancelled")
      await job.moveToCompleted(status, token, false).catch(this.warn);
    else if (status === "failed") await job.moveToFailed(new UnrecoverableError(cause ?? ""), token).catch(this.warn);
    else await (cause ? job.moveToFailed(new Error(cause), token) : job.moveToWait(token)).catch(this.warn);
  }
}
