import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { JobStatus } from "@airside/client/types";
import { type Job, UnrecoverableError } from "bullmq";
import pTimeout from "p-timeout";
import { type JobQueue, LOCKS, PRIORITY, type QueueName } from "./job-queue.ts";

const RENEW_MS = 1000;
/** The longest wait for word of a job. BullMQ sends none when one is handed back on Redis. */
const WAIT_SECONDS = 1;
/** How often it looks for a `high` job while it is full, and for any after an error or under a rate limit. */
const POLL_MS = 150;
const MAX_MISSES = 3;

/** A job that is `active` in BullMQ. */
export type ActiveJob = Job;
/** What became of a job. One that is `queued` again with a cause spends a try, and backs off. */
export type Ending = [status: JobStatus, cause?: string | null];
/** Works on a job, and never rejects. Once `interrupted` aborts, it should soon give the job back. */
export type Processor = (job: ActiveJob, interrupted: AbortSignal) => Promise<Ending>;

/** Whether BullMQ would not retry the job after a failure. */
export function isLastTry(job: ActiveJob): boolean {
  return job.attemptsMade + 1 >= (job.opts.attempts ?? 0);
}

function settle(job: Job, [status, cause]: Ending): Promise<unknown> {
  const token = String(job.token);
  if (status === "succeeded" || status === "cancelled") return job.moveToCompleted(status, token, false);
  if (status === "failed") return job.moveToFailed(new UnrecoverableError(cause ?? ""), token);
  return cause ? job.moveToFailed(new Error(cause), token) : job.moveToWait(token);
}

/** Fills one set of slots from several queues. BullMQ's own processors cannot, so this uses its manual processing. */
export class Consumer {
  /** How many jobs it has taken. */
  started = 0;
  /** The jobs in its slots, oldest first, each with what interrupts it. */
  readonly running = new Map<Job, AbortController>();
  readonly names: readonly QueueName[];
  private readonly queue: JobQueue;
  private readonly slots: number;
  private readonly process: Processor;
  /** The queues that were empty at their last fetch, and have sent no word since. */
  private readonly empty = new Set<QueueName>();
  /** How often in a row each queue's word of a job has proved false. */
  private readonly misses = new Map<QueueName, number>();
  private urgentIds = "";
  private wake = (): void => {};

  constructor(queue: JobQueue, names: readonly QueueName[], slots: number, process: Processor) {
    this.queue = queue;
    this.names = names;
    this.slots = slots;
    this.process = process;
  }

  /** Takes jobs until `stop` aborts, and then interrupts those that run. */
  async run(stop: AbortSignal): Promise<void> {
    stop.addEventListener("abort", () => {
      for (const interrupter of this.running.values()) interrupter.abort();
    });
    while (!stop.aborted) {
      const changed = this.nextChange();
      const job = await (this.running.size < this.slots ? this.fetchFirst() : this.preempt());
      if (!job) await pTimeout(changed, { milliseconds: POLL_MS, message: false });
      else if (stop.aborted) await settle(job, ["queued"]).catch(this.queue.warn);
      else void this.occupySlot(job);
    }
    while (this.running.size > 0) await this.nextChange();
  }

  private async occupySlot(job: Job): Promise<void> {
    const interrupter = new AbortController();
    this.running.set(job, interrupter);
    this.started++;
    const renew = (): unknown => job.extendLock(String(job.token), LOCKS.lockDuration).catch(this.queue.warn);
    const renewal = setInterval(renew, RENEW_MS).unref();
    const ending = await this.process(job, interrupter.signal);
    clearInterval(renewal);
    await settle(job, ending).catch(this.queue.warn);
    this.running.delete(job);
    this.wake();
  }

  /** Resolves when a slot is freed, or a queue sends word of a job. */
  private nextChange(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }

  /** The most urgent job of all the queues, the oldest of equals. */
  private async fetchFirst(): Promise<Job | undefined> {
    const names = this.names.filter((name) => !this.empty.has(name));
    for (const { name } of names.length > 1 ? await this.peek(names) : names.map((name) => ({ name }))) {
      const job = await this.fetch(name);
      if (job) return job;
      void this.watch(name);
    }
  }

  /** Frees the newest `low` job's slot for a `high` one that waited at the last look too, so that no worker has room. */
  private async preempt(): Promise<Job | undefined> {
    const low = [...this.running.keys()].findLast(({ priority }) => priority === PRIORITY.low);
    const urgent = (low ? await this.peek(this.names) : []).filter(({ first }) => first?.priority === PRIORITY.high);
    const seen = this.urgentIds;
    this.urgentIds = urgent.map(({ first }) => first?.id).join();
    for (const { name } of seen === this.urgentIds ? urgent : []) {
      const job = await this.fetch(name);
      if (low && job?.priority === PRIORITY.high) {
        if (this.running.size >= this.slots) this.running.get(low)?.abort();
        while (this.running.size >= this.slots) await this.nextChange();
        return job;
      }
      if (job) await settle(job, ["queued"]).catch(this.queue.warn);
    }
  }

  /** Each queue's first job, the most urgent first. Queues with none lead, since only a fetch finds a retry that is due. */
  private async peek(names: readonly QueueName[]): Promise<{ name: QueueName; first: Job | undefined }[]> {
    const firstOf = async (name: QueueName): Promise<Job> =>
      (await (await this.queue.open(name)).getPrioritized(0, 0))[0];
    const heads = await Promise.all(
      names.map(async (name) => ({ name, first: await firstOf(name).catch(this.queue.warn) })),
    );
    return heads.sort(
      ({ first: a }, { first: b }) =>
        (a?.priority ?? 0) - (b?.priority ?? 0) || (a?.timestamp ?? 0) - (b?.timestamp ?? 0),
    );
  }

  private async fetch(name: QueueName): Promise<Job | undefined> {
    const job = await this.queue
      .worker(name)
      .then((worker) => worker.getNextJob(randomUUID(), { block: false }))
      .catch(this.queue.warn);
    this.misses.set(name, job ? 0 : (this.misses.get(name) ?? 0) + 1);
    return job;
  }

  private async watch(name: QueueName): Promise<void> {
    this.empty.add(name);
    if ((this.misses.get(name) ?? 0) > MAX_MISSES) await sleep(POLL_MS);
    // A failure here is met again, and logged, by the next fetch.
    const waiting = this.queue.worker(name).then((worker) => worker.getBackend().waitForJob(WAIT_SECONDS));
    if ((await waiting.catch(() => {})) === null) this.misses.delete(name);
    this.empty.delete(name);
    this.wake();
  }
}
