import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Store } from "@airside/store";
import pTimeout from "p-timeout";
import { Dispatcher } from "./dispatcher.ts";
import { Upkeep } from "./upkeep.ts";
import { WebhookSender } from "./webhooks.ts";

const ROUND_MS = 1000;
/** The most that handing back may take. Past it, as when Postgres is down, the locks run out instead. */
export const HAND_BACK_MS = 3000;

/** A worker in this process. */
export interface RunningWorker {
  /** Saves each running job's plan and hands it back, costing it no attempt. Takes at most 3 s. */
  stop(): Promise<void>;
}

/** Solves jobs and posts webhooks, from the end of its first round of upkeep until it is stopped. */
export class Worker implements RunningWorker {
  readonly dispatcher: Dispatcher;
  private readonly sender: WebhookSender;
  private readonly upkeep: Upkeep;
  private readonly stopper = new AbortController();
  readonly stopped: AbortSignal = this.stopper.signal;
  private loops: Promise<unknown> | undefined;

  constructor(store: Store) {
    this.dispatcher = new Dispatcher(store);
    this.sender = new WebhookSender(store);
    this.upkeep = new Upkeep(store);
    setMaxListeners(0, this.stopped);
  }

  get idle(): boolean {
    return this.dispatcher.attempts.size + this.sender.deliveries.size === 0;
  }

  /** @throws if Postgres is down */
  round(): Promise<void> {
    return this.upkeep.round().finally(() => void this.run());
  }

  async stop(): Promise<void> {
    this.stopper.abort();
    await pTimeout(this.run(), { milliseconds: HAND_BACK_MS, message: false });
  }

  private run(): Promise<unknown> {
    this.loops ??= Promise.all([this.dispatcher.run(this.stopped), this.sender.run(this.stopped)]);
    return this.loops;
  }
}

/** Does round after round of upkeep, with one warning for each outage. */
async function keepUp(worker: Worker, { log }: Store): Promise<void> {
  let answering = true;
  while (!worker.stopped.aborted) {
    const error = await worker.round().catch((thrown: Error) => thrown);
    if (error && answering) log.warn({ err: error }, "Postgres is not answering");
    answering = !error;
    await sleep(ROUND_MS, undefined, { signal: worker.stopped }).catch(() => {});
  }
}

/** Solves jobs until it is stopped. It outlasts any outage of Postgres or Redis. */
export function startWorker(store: Store): RunningWorker {
  const { log, config, queue } = store;
  const worker = new Worker(store);
  void keepUp(worker, store);
  const pooled = "DATABASE_URL leads to a pooler, where LISTEN does not work, so this worker polls for jobs";
  queue.backend.connect().then(({ polls }) => polls && log.warn(pooled), queue.warn);
  log.info({ kinds: config.kinds, concurrency: config.concurrency }, "worker started");
  return { stop: () => worker.stop().then(() => log.info("worker stopped")) };
}
