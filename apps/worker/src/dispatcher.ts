import { usableCores } from "@airside/core/common/cores";
import type { Store } from "@airside/store";
import type { ActiveJob } from "@airside/store/queue/active-job";
import { Consumer } from "@airside/store/queue/consumer";
import { PRIORITY } from "@airside/store/queue/job-queue";
import pTimeout from "p-timeout";
import { Attempt } from "./attempt.ts";
import { SolverPool } from "./solver/solver-pool.ts";

/** How often a full worker that runs a `low` job looks for a `high` one. */
const PREEMPTION_POLL_MS = 150;

/** Keeps a worker's slots filled from the queues of its kinds. */
export class Dispatcher {
  /** How many jobs it has taken. */
  started = 0;
  /** Oldest first, each with the promise of its end. */
  readonly attempts = new Map<Attempt, Promise<unknown>>();
  private readonly store: Store;
  private readonly pool = new SolverPool();
  private onSlotFreed = (): void => {};

  constructor(store: Store) {
    this.store = store;
    this.pool.warmUp();
  }

  /** Takes jobs until `stop` aborts, and then hands back those that run. */
  async run(stop: AbortSignal): Promise<void> {
    const { queue, config } = this.store;
    const consumer = new Consumer(queue, config.kinds);
    const interruptAll = (): void => {
      this.pool.close();
      for (const attempt of this.attempts.keys()) attempt.interrupt();
    };
    stop.addEventListener("abort", interruptAll);
    while (!stop.aborted) {
      const job = await (this.attempts.size < config.concurrency ? consumer.next(stop) : this.preempt(consumer));
      if (stop.aborted) await job?.settle("queued");
      else if (job) this.start(job);
    }
    interruptAll();
    await Promise.all(this.attempts.values());
    consumer.close();
  }

  /** With every slot taken: waits a moment, then gives a `high` job the slot of the newest `low` one. */
  private async preempt(consumer: Consumer): Promise<ActiveJob | undefined> {
    const isFull = (): boolean => this.attempts.size >= this.store.config.concurrency;
    const freed = new Promise<void>((resolve) => (this.onSlotFreed = resolve));
    await pTimeout(freed, { milliseconds: PREEMPTION_POLL_MS, message: false });
    const low = [...this.attempts.keys()].findLast(({ job }) => job.priority === PRIORITY.low);
    const urgent = low && isFull() ? await consumer.nextUrgent() : undefined;
    if (urgent && isFull()) {
      low?.interrupt();
      await freed;
    }
    return urgent;
  }

  private start(job: ActiveJob): void {
    this.started++;
    const attempt = new Attempt(this.store, job);
    // A job alone gets every core; one that joins others gets its share.
    const threads = Math.max(1, Math.floor(usableCores() / (this.attempts.size + 1)));
    const ended = attempt.run(this.pool, threads).then(() => {
      this.attempts.delete(attempt);
      this.onSlotFreed();
    });
    this.attempts.set(attempt, ended);
  }
}
