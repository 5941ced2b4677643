import { usableCores } from "@airside/core/common/cores";
import type { Store } from "@airside/store";
import { Consumer } from "@airside/store/queue/consumer";
import pTimeout from "p-timeout";
import { Attempt } from "./attempt.ts";
import { SolverPool } from "./solver/solver-pool.ts";
import { upkeep } from "./upkeep.ts";
import { webhookSender } from "./webhooks.ts";

const ROUND_MS = 1000;
/** The most that handing back may take. Past it, as when Postgres is down, the locks run out instead. */
export const HAND_BACK_MS = 3000;

/** A worker in this process. */
export class Worker {
  readonly jobs: Consumer;
  readonly webhooks: Consumer;
  private readonly store: Store;
  private readonly pool = new SolverPool();
  private readonly stopper = new AbortController();
  private consuming: Promise<unknown> | undefined;

  constructor(store: Store) {
    this.store = store;
    this.jobs = new Consumer(store.queue, store.config.kinds, store.config.concurrency, (job, interrupted) => {
      // A job alone gets every core; one that joins others gets its share.
      const threads = Math.max(1, Math.floor(usableCores() / this.jobs.running.size));
      return new Attempt(store, job, interrupted).run(this.pool, threads);
    });
    this.webhooks = webhookSender(store);
    this.pool.warmUp();
  }

  /** The rounds of its upkeep. It solves jobs and posts webhooks from the end of the first until it is stopped. */
  async *rounds(pauseMs: number): AsyncGenerator<unknown> {
    const { signal } = this.stopper;
    for await (const outage of upkeep(this.store, pauseMs, signal)) {
      this.consuming ??= Promise.all([this.jobs.run(signal), this.webhooks.run(signal)]);
      yield outage;
    }
  }

  /** Saves each running job's plan and hands it back, costing it no attempt. Takes at most 3 s. */
  async stop(): Promise<void> {
    this.pool.close();
    this.stopper.abort();
    if (this.consuming) await pTimeout(this.consuming, { milliseconds: HAND_BACK_MS, message: false });
  }
}

async function warnOfEachOutage(worker: Worker, { log }: Store): Promise<void> {
  let answering = true;
  for await (const outage of worker.rounds(ROUND_MS)) {
    if (outage && answering) log.warn({ err: outage }, "Postgres is not answering");
    answering = !outage;
  }
}

/** Solves jobs until it is stopped. It outlasts any outage of Postgres or Redis. */
export function startWorker(store: Store): Pick<Worker, "stop"> {
  const { log, config, queue } = store;
  const worker = new Worker(store);
  void warnOfEachOutage(worker, store);
  const pooled = "DATABASE_URL leads to a pooler, where LISTEN does not work, so this worker polls for jobs";
  queue.backend.connect().then(({ polls }) => polls && log.warn(pooled), queue.warn);
  log.info({ kinds: config.kinds, concurrency: config.concurrency }, "worker started");
  return { stop: () => worker.stop().then(() => log.info("worker stopped")) };
}
