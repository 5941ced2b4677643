import { once, setMaxListeners } from "node:events";
import type { Store } from "@airside/store";
import pTimeout from "p-timeout";
import { Dispatcher } from "./dispatcher.ts";
import { Upkeep } from "./upkeep.ts";

/** The most that handing back may take. Past it, as when Postgres is down, the leases run out instead. */
const HAND_BACK_MS = 3000;
/** About 25 days. Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A worker in this process. */
export interface RunningWorker {
  /** Saves each running job's plan and hands it back, costing it no attempt. Takes at most 3 s. */
  stop(): Promise<void>;
}

/** Solves jobs until it is stopped. It outlasts any outage of Postgres or Redis. */
export function startWorker(store: Store): RunningWorker {
  const { kinds, concurrency } = store.config;
  const dispatcher = new Dispatcher(store);
  const stopper = new AbortController();
  setMaxListeners(0, stopper.signal);
  const loops = [
    new Upkeep(store, dispatcher).repeatUntil(stopper.signal),
    ...kinds.map((kind) => store.queue.listen(kind, dispatcher, stopper.signal)),
  ];
  store.log.info({ kinds, concurrency }, "worker started");
  return {
    async stop() {
      stopper.abort();
      await pTimeout(Promise.all([dispatcher.stop(), ...loops]), { milliseconds: HAND_BACK_MS, message: false });
      store.log.info("worker stopped");
    },
  };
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

/** Ends with a round of upkeep that starts nothing, which shows that nothing waits. */
async function workOff(store: Store, dispatcher: Dispatcher, stop: AbortSignal): Promise<void> {
  const upkeep = new Upkeep(store, dispatcher);
  while (!stop.aborted) {
    const before = dispatcher.started;
    await upkeep.round();
    if (dispatcher.started === before) return;
    const idle = new AbortController();
    await Promise.all([
      upkeep.repeatUntil(AbortSignal.any([idle.signal, stop])),
      dispatcher.idle().then(() => idle.abort()),
    ]);
    // The last of those rounds may have started a job.
    await dispatcher.idle();
  }
}

/** Does the upkeep, which fires due schedules, and works until nothing waits: for a platform's cron to run. */
export async function drain(store: Store, { deadline, signal }: DrainOptions = {}): Promise<DrainSummary> {
  const dispatcher = new Dispatcher(store);
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  const stopped = once(stopper.signal, "abort");
  const timer =
    deadline === undefined
      ? undefined
      : setTimeout(stop, Math.min(deadline - HAND_BACK_MS - Date.now(), LONGEST_TIMER_MS));
  signal?.addEventListener("abort", stop);
  if (signal?.aborted) stop();
  try {
    await Promise.race([workOff(store, dispatcher, stopper.signal), stopped]);
    return { started: dispatcher.started, emptied: !stopper.signal.aborted };
  } finally {
    stop();
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
    await pTimeout(dispatcher.stop(), { milliseconds: HAND_BACK_MS, message: false });
  }
}
