import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Job } from "bullmq";
import pMemoize from "p-memoize";
import { ActiveJob } from "./active-job.ts";
import { type JobQueue, PRIORITY, type QueueName } from "./job-queue.ts";

/** The longest wait for word of a job. BullMQ sends none when one is handed back on Redis. */
const WAIT_SECONDS = 1;
/** The pause between fetches where there is no such word, or where it has misled, as under a rate limit. */
const POLL_MS = 250;
const MAX_MISSES = 3;

/**
 * Fetches from several queues for one set of slots. BullMQ's own processors cannot share slots between queues,
 * so this uses its manual processing.
 */
export class Consumer {
  private readonly queue: JobQueue;
  private readonly names: readonly QueueName[];
  /** The queues that may hold a job. Each of the others was empty, and is being watched. */
  private readonly candidates: Set<QueueName>;
  private readonly misses = new Map<QueueName, number>();
  private readonly events = new EventEmitter();
  private urgentId: string | undefined;
  private closed = false;

  constructor(queue: JobQueue, names: readonly QueueName[]) {
    this.queue = queue;
    this.names = names;
    this.candidates = new Set(names);
  }

  /** Waits for the most urgent job of all the queues, the oldest of equals; undefined once `signal` has aborted. */
  async next(signal: AbortSignal): Promise<ActiveJob | undefined> {
    while (!signal.aborted) {
      const names = [...this.candidates];
      for (const { name } of names.length > 1 ? await this.peek(names) : names.map((name) => ({ name }))) {
        const job = await this.fetch(name);
        if (job) return job;
        void this.watch(name);
      }
      if (this.candidates.size === 0) await once(this.events, "candidate", { signal }).catch(() => {});
    }
    return undefined;
  }

  /** A `high` job that was waiting at the last call too, so that no worker can have a free slot for it. */
  async nextUrgent(): Promise<ActiveJob | undefined> {
    const urgent = (await this.peek(this.names)).filter(({ first }) => first?.priority === PRIORITY.high);
    const [seen, ids] = [this.urgentId, urgent.map(({ first }) => first?.id).join()];
    this.urgentId = ids;
    for (const { name } of ids === seen ? urgent : []) {
      const job = await this.fetch(name);
      if (job?.priority === PRIORITY.high) return job;
      await job?.settle("queued");
    }
    return undefined;
  }

  close(): void {
    this.closed = true;
    this.events.emit("close");
  }

  private readonly workerFor = pMemoize(async (name: QueueName) => {
    const worker = await this.queue.createWorker(name);
    const close = (): Promise<void> => worker.close(true).catch(this.queue.warn);
    if (this.closed) await close();
    else this.events.once("close", close);
    return worker;
  });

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

  private async fetch(name: QueueName): Promise<ActiveJob | undefined> {
    const job = await this.workerFor(name)
      .then((worker) => worker.getNextJob(randomUUID(), { block: false }))
      .catch(this.queue.warn);
    this.misses.set(name, job ? 0 : (this.misses.get(name) ?? 0) + 1);
    return job ? new ActiveJob(job, this.queue.warn) : undefined;
  }

  private async watch(name: QueueName): Promise<void> {
    this.candidates.delete(name);
    try {
      const { polls } = await this.queue.backend.connect();
      if (polls || (this.misses.get(name) ?? 0) > MAX_MISSES) await sleep(POLL_MS);
      if (polls || !(await (await this.workerFor(name)).getBackend().waitForJob(WAIT_SECONDS)))
        this.misses.delete(name);
    } catch (error) {
      if (!this.closed) this.queue.warn(error);
      await sleep(POLL_MS);
    }
    this.candidates.add(name);
    this.events.emit("candidate");
  }
}
