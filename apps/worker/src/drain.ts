import type { Store } from "@airside/store";
import pTimeout from "p-timeout";
import { HAND_BACK_MS, Worker } from "./worker.ts";

const ROUND_MS = 250;
/** A drain ends after this many rounds with nothing to do. The second finds whatever the first failed to queue. */
const QUIET_ROUNDS = 2;
/** The same while others hold jobs: BullMQ needs two looks, a second apart, to find that one is stalled. */
const WATCHING_ROUNDS = 10;
/** About 25 days. Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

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

async function workOff({ queue }: Store, worker: Worker): Promise<true> {
  const { jobs, webhooks } = worker;
  let quietRounds = 0;
  let started = 0;
  for await (const outage of worker.rounds(ROUND_MS)) {
    const counting = outage ? Promise.reject(outage) : queue.backlog([...jobs.names, ...webhooks.names]);
    const isIdle = (): boolean => jobs.running.size + webhooks.running.size === 0;
    // An outage is waited out only for the sake of running jobs.
    const backlog = await counting.catch((error) => (isIdle() ? Promise.reject(error) : undefined));
    quietRounds = backlog?.waiting === 0 && isIdle() && jobs.started === started ? quietRounds + 1 : 0;
    if (quietRounds >= (backlog?.active ? WATCHING_ROUNDS : QUIET_ROUNDS)) break;
    started = jobs.started;
  }
  return true;
}

/** Does the upkeep, which fires due schedules, and works until nothing waits: for a platform's cron to run. */
export async function drain(store: Store, { deadline = Infinity, signal }: DrainOptions = {}): Promise<DrainSummary> {
  const worker = new Worker(store);
  const milliseconds = Math.max(1, Math.min(deadline - HAND_BACK_MS - Date.now(), LONGEST_TIMER_MS));
  const working = workOff(store, worker);
  // Once the drain has been cut short, nobody waits for its last round.
  working.catch(() => {});
  const emptied = await pTimeout(working, { milliseconds, fallback: () => false, signal })
    .catch((error) => (signal?.aborted ? false : Promise.reject(error)))
    .finally(() => worker.stop());
  return { started: worker.jobs.started, emptied };
}
