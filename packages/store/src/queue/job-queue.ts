import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { KindName } from "@airside/core";
import pTimeout from "p-timeout";
import type { Logger } from "../log.ts";
import type { Backend, Consumer, Producer } from "./backend.ts";

/** How long a request waits for the queue. Past it, the job is found by a worker's next look at the table. */
const ANNOUNCE_MS = 250;
const REBUILD_MS = 1000;
const WARNING_PAUSE_MS = 10_000;

export interface QueuedJob {
  id: string;
  kind: KindName;
}

/** What a worker shows the queue of itself. */
export interface Listener {
  hasRoom(): boolean;
  /** Resolves once `hasRoom`. */
  room(): Promise<void>;
  wake(): Promise<void>;
}

/**
 * One BullMQ queue a kind, with one message, the id only, for each waiting job. A message wakes one idle worker,
 * which then claims the most urgent job from Postgres. So no call here can lose a job, and none throws or hangs.
 */
export class JobQueue {
  private readonly backend: Backend;
  private readonly log: Logger;
  private readonly producers = new Map<KindName, Producer>();
  private warnedAt = 0;

  constructor(backend: Backend, log: Logger) {
    this.backend = backend;
    this.log = log;
  }

  /** Wakes a worker for each job. Call it after the rows are committed. */
  async announce(jobs: readonly QueuedJob[]): Promise<void> {
    await Promise.all(
      jobs.map(({ id, kind }) =>
        this.send(kind, (queue) => queue.add("solve", {}, { jobId: id, removeOnComplete: true, removeOnFail: true })),
      ),
    );
  }

  /** Drops the message of a job that no longer waits. */
  withdraw({ id, kind }: QueuedJob): Promise<void> {
    return this.send(kind, (queue) => queue.remove(id));
  }

  /** Passes a kind's messages to `listener` until `signal` aborts. */
  async listen(kind: KindName, listener: Listener, signal: AbortSignal): Promise<void> {
    const stopped = new Promise<void>((resolve) => signal.addEventListener("abort", () => resolve()));
    while (!signal.aborted) {
      // A consumer that was made during an outage stays dead, so after any error a new one is made.
      const consumer = this.backend.consumer(kind, this.warn);
      await Promise.race([stopped, consume(consumer, listener, signal).catch(this.warn)]);
      await pTimeout(consumer.close(true).catch(this.warn), { milliseconds: ANNOUNCE_MS, message: false });
      await sleep(REBUILD_MS, undefined, { signal }).catch(() => {});
    }
  }

  async close(): Promise<void> {
    await pTimeout(Promise.allSettled([...this.producers.values()].map((producer) => producer.close())), {
      milliseconds: ANNOUNCE_MS,
      message: false,
    });
    await this.backend.close();
  }

  private async send(kind: KindName, call: (queue: Producer) => Promise<unknown>): Promise<void> {
    if (!this.backend.usable()) return;
    const producer = this.producers.get(kind) ?? this.backend.producer(kind, this.warn);
    this.producers.set(kind, producer);
    const discard = (error: unknown): void => {
      this.warn(error);
      if (this.producers.get(kind) === producer) this.producers.delete(kind);
      producer.close().catch(this.warn);
    };
    await pTimeout(call(producer).catch(discard), { milliseconds: ANNOUNCE_MS, message: false });
  }

  private readonly warn = (error: unknown): void => {
    if (Date.now() - this.warnedAt < WARNING_PAUSE_MS) return;
    this.warnedAt = Date.now();
    this.log.warn({ err: error }, "the queue is not answering; workers find jobs in Postgres meanwhile");
  };
}

async function consume(consumer: Consumer, listener: Listener, signal: AbortSignal): Promise<void> {
  await consumer.waitUntilReady();
  await consumer.startStalledCheckTimer();
  for (;;) {
    await listener.room();
    if (signal.aborted) return;
    const token = randomUUID();
    const message = await consumer.getNextJob(token);
    if (!message) continue;
    // The room may have gone to another kind meanwhile; then the message is for some other worker.
    if (listener.hasRoom()) await Promise.all([listener.wake(), message.moveToCompleted(null, token, false)]);
    else await message.moveToWait(token);
  }
}
