import type { Job } from "@airside/client/types";
import type { KindName } from "@airside/core";
import { type BackendFactory, type JobsOptions, Queue, type QueueOptions, Worker } from "bullmq";
import pMemoize from "p-memoize";
import pTimeout from "p-timeout";
import type { Logger } from "../log.ts";

/** BullMQ's priorities; the least goes first. */
export const PRIORITY = { high: 1, normal: 2, low: 3 };
/** A job whose worker is silent for `lockDuration` is stalled. That is seldom the job's fault, so it may be so often. */
export const LOCKS = { lockDuration: 7000, stalledInterval: 900, maxStalledCount: 9 };
/** How many ended jobs stay to be seen in BullMQ's tools. */
export const KEPT: JobsOptions = { removeOnComplete: 1000, removeOnFail: 1000 };
const RETRIES: JobsOptions = { attempts: 3, backoff: { type: "exponential", delay: 500 } };
/** How long a request waits for the queue. What it fails to do, the reconciler does. */
const REQUEST_PATIENCE = { milliseconds: 250, message: false } as const;
const WARNING_PAUSE_MS = 10_000;

export type QueueName = KindName | "webhooks";
export type QueuedJob = Pick<Job, "id" | "kind" | "priority">;

/** What BullMQ's classes are made with. */
export interface Connection {
  options: { connection: object; prefix?: string };
  factory?: BackendFactory;
  /** Set where nothing can tell a worker of a new job. */
  polls?: boolean;
}

/** Redis or Postgres. */
export interface Backend {
  /** Rejects while the server is known to be down. */
  connect(): Promise<Connection>;
  close(): Promise<void>;
}

/** A BullMQ queue for each kind, in which a job has the id of its row, and one for webhooks. */
export class JobQueue {
  readonly backend: Backend;
  private readonly log: Logger;
  /** The messages logged in the last while. */
  private readonly warned = new Set<string>();
  private readonly workers = new Map<QueueName, Worker>();

  constructor(backend: Backend, log: Logger) {
    this.backend = backend;
    this.log = log;
  }

  /** Call it once the rows are committed. It neither throws nor hangs. */
  async add(jobs: readonly QueuedJob[]): Promise<void> {
    const adding = jobs.map(async (job) => (await this.open(job.kind)).add("solve", {}, optionsOf(job)));
    await pTimeout(Promise.all(adding), REQUEST_PATIENCE).catch(this.warn);
  }

  /** Removes jobs, unless they are active. It neither throws nor hangs. */
  async remove(jobs: readonly Omit<QueuedJob, "priority">[]): Promise<void> {
    const removing = jobs.map(async ({ id, kind }) => (await this.open(kind)).remove(id));
    await pTimeout(Promise.all(removing), REQUEST_PATIENCE).catch(this.warn);
  }

  /** How many jobs are active, and how many a drain should stay for. A webhook's next try may be hours away. */
  async backlog(names: readonly QueueName[]): Promise<{ waiting: number; active: number }> {
    const total = { waiting: 0, active: 0 };
    for (const name of names) {
      const queue = await this.open(name);
      const { waiting, prioritized, delayed, active } = await queue.getJobCounts();
      if (!(await queue.isPaused())) total.waiting += waiting + prioritized + (name === "webhooks" ? 0 : delayed);
      total.active += active;
    }
    return total;
  }

  /** @throws while the backend is down */
  async open(name: QueueName): Promise<Queue> {
    await this.backend.connect();
    return this.queueFor(name);
  }

  /** A BullMQ worker without a processor, from which jobs are fetched by hand. */
  readonly worker = pMemoize(
    (name: QueueName) => this.create((options, factory) => new Worker(name, null, options, factory)),
    { cache: this.workers },
  );

  /** On Redis each worker has a connection of its own. */
  close(): Promise<unknown> {
    return Promise.all([...[...this.workers.values()].map((worker) => worker.close(true)), this.backend.close()]);
  }

  readonly warn = (error: unknown): undefined => {
    const message = String(error);
    if (this.warned.has(message)) return;
    this.warned.add(message);
    setTimeout(() => this.warned.delete(message), WARNING_PAUSE_MS).unref();
    this.log.warn({ err: error }, "a call to the queue failed; jobs are still accepted, and start when it answers");
  };

  private readonly queueFor = pMemoize((name: QueueName) =>
    this.create((options, factory) => new Queue(name, options, factory)),
  );

  /** One that fails to start stays dead, so it is dropped. */
  private async create<Made extends Queue | Worker>(
    make: (options: QueueOptions, factory: never) => Made,
  ): Promise<Made> {
    const { options, factory } = await this.backend.connect();
    // The two backends have the same interface, but BullMQ's types default to the one of Redis.
    const made = make({ ...LOCKS, ...options }, factory as never);
    (made as Queue).on("error", this.warn);
    await pTimeout(made.waitUntilReady(), { milliseconds: 5000 }).catch((error) => {
      made.close(true).catch(this.warn);
      throw error;
    });
    return made;
  }
}

/** How a job is queued. */
export function optionsOf({ id, priority }: QueuedJob): JobsOptions {
  return { jobId: id, priority: PRIORITY[priority], ...RETRIES, ...KEPT };
}
