import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Store } from "@airside/store";
import pTimeout from "p-timeout";
import { Dispatcher } from "./dispatcher.ts";
import { Upkeep } from "./upkeep.ts";
import { WebhookSender } from "./webhooks.ts";

const ROUND_MS = 1000;
const DRAIN_ROUND_MS = 250;
/** How long an idle drain watches jobs that others hold. BullMQ needs two looks to find that one is stalled. */
const LINGER_MS = 2500;
/** The most that handing back may take. Past it, as when Postgres is down, the locks run out instead. */
const HAND_BACK_MS = 3000;
/** About 25 days. Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A worker in this process. */
export interface RunningWorker {
  /** Saves each running job's plan and hands it back, costing it no attempt. Takes at most 3 s. */
  stop(): Promise<void>;
}

/** What a worker and a drain share: solving and posting webhooks, from the end of the first round of upkeep. */
function startWork(
  store: Store,
): RunningWorker & { stopped: AbortSignal; dispatcher: Dispatcher; isIdle(): boolean; round(): Promise<void> } {
  const [dispatcher, sender, upkeep] = [new Dispatcher(store), new WebhookSender(store), new Upkeep(store)];
  const stopper = new AbortController();
  const { signal } = stopper;
  setMaxListeners(0, signal);
  let loops: Promise<unknown> | undefined;
  const begin = (): Promise<unknown> => (loops ??= Promise.all([dispatcher.run(signal), sender.run(signal)]));
  return {
    stopped: signal,
    dispatcher,
    isIdle: () => dispatcher.attempts.size + sender.deliveries.size === 0,
    round: () => upkeep.round().finally(() => void begin()),
    async stop() {
      stopper.abort();
      await pTimeout(begin(), { milliseconds: HAND_BACK_MS, message: false });
    },
  };
}

/** Solves jobs until it is stopped. It outlasts any outage of Postgres or Redis, with one warning for each. */
export function startWorker(store: Store): RunningWorker {
  const { log, config, queue } = store;
  const work = startWork(store);
  async function keepUp(): Promise<void> {
    for (
      let answering = true;
      !work.stopped.aborted;
      await sleep(ROUND_MS, undefined, { signal: work.stopped }).catch(() => {})
    ) {
      const error = await work.round().catch((thrown: Error) => thrown);
      if (error && answering) log.warn({ err: error }, "Postgres is not answering");
      answering = !error;
    }
  }
  void keepUp();
  const pooled = "DATABASE_URL leads to a pooler, where LISTEN does not work, so this worker polls for jobs";
  queue.backend.connect().then(({ polls }) => polls && log.warn(pooled), queue.warn);
  log.info({ kinds: config.kinds, concurrency: config.concurrency }, "worker started");
  return { stop: () => work.stop().then(() => log.info("worker stopped")) };
}

export interface DrainOptions {
  /** It returns before this time, in milliseconds since 1970, having handed back what was not finished. */
  deadline?: number;
  /** Hands back now. */
  signal?: AbortSignal;
}

export interface DrainSummary {
  /** How many attempts it began. */
  started: number;
  /** False if the deadline or the signal cut it short. */
  emptied: boolean;
}

/** Ends with a round before, during and after which there was nothing to do. */
async function workOff({ queue, config }: Store, work: ReturnType<typeof startWork>): Promise<void> {
  for (let busyAt = Date.now(); !work.stopped.aborted; await sleep(DRAIN_ROUND_MS)) {
    const [wasIdle, before] = [work.isIdle(), work.dispatcher.started];
    const counting = work
      .round()
      .then(() => queue.backlog(config.webhook ? [...config.kinds, "webhooks"] : config.kinds));
    // An outage is waited out only for the sake of running jobs.
    const backlog = await counting.catch((error) => (work.isIdle() ? Promise.reject(error) : undefined));
    if (backlog?.waiting !== 0 || !wasIdle || !work.isIdle() || work.dispatcher.started > before) busyAt = Date.now();
    else if (backlog.active === 0 || Date.now() - busyAt > LINGER_MS) return;
  }
}

/** Does the upkeep, which fires due schedules, and works until nothing waits: for a platform's cron to run. */
export async function drain(store: Store, { deadline = Infinity, signal }: DrainOptions = {}): Promise<DrainSummary> {
  const work = startWork(store);
  const milliseconds = Math.max(1, Math.min(deadline - HAND_BACK_MS - Date.now(), LONGEST_TIMER_MS));
  try {
    const working = workOff(store, work).then(() => true);
    const emptied = await pTimeout(working, { milliseconds, message: false, signal }).catch((error) =>
      signal?.aborted ? false : Promise.reject(error),
    );
    return { started: work.dispatcher.started, emptied: emptied === true };
  } finally {
    await work.stop();
  }
}
