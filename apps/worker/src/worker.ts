import { setMaxListeners } from "node:events";
import { type Store, within } from "@airside/store";
import { Dispatcher } from "./dispatcher.ts";
import { keepUp, keepUpUntil } from "./upkeep.ts";

/** The most that handing back may take. Past it, as when Postgres is down, the leases run out instead. */
const HAND_BACK_MS = 3000;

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
    keepUpUntil(stopper.signal, store, dispatcher),
    ...kinds.map((kind) => store.queue.listen(kind, dispatcher, stopper.signal)),
  ];
  store.log.info({ kinds, concurrency }, "worker started");
  return {
    async stop() {
      stopper.abort();
      await within(HAND_BACK_MS, Promise.all([dispatcher.stop(), ...loops]));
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

/** Does the upkeep, which fires due schedules, and works until nothing waits: for a platform's cron to run. */
export async function drain(store: Store, { deadline, signal }: DrainOptions = {}): Promise<DrainSummary> {
  const dispatcher = new Dispatcher(store);
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  const stopped = new Promise<false>((resolve) => stopper.signal.addEventListener("abort", () => resolve(false)));
  const timer =
    deadline === undefined ? undefined : setTimeout(stop, Math.min(deadline - HAND_BACK_MS - Date.now(), 2 ** 31 - 1));
  signal?.addEventListener("abort", stop);
  if (signal?.aborted) stop();

  async function work(): Promise<boolean> {
    // The last round starts nothing, which shows that nothing waits.
    for (let before = -1; before !== dispatcher.started && !stopper.signal.aborted; ) {
      before = dispatcher.started;
      await keepUp(store, dispatcher);
      const busy = new AbortController();
      const upkeep =
        dispatcher.started > before && keepUpUntil(AbortSignal.any([busy.signal, stopper.signal]), store, dispatcher);
      await dispatcher.idle();
      busy.abort();
      await upkeep;
      await dispatcher.idle();
    }
    return !stopper.signal.aborted;
  }

  try {
    const emptied = await Promise.race([work(), stopped]);
    return { started: dispatcher.started, emptied };
  } finally {
    stop();
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
    await within(HAND_BACK_MS, dispatcher.stop());
  }
}
