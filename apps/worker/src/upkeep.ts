import { setTimeout as sleep } from "node:timers/promises";
import { isOutage, type Store } from "@airside/store";
import { releaseExpired } from "@airside/store/jobs/attempts";
import { settleRaces } from "@airside/store/jobs/race";
import { deleteExpiredJobs } from "@airside/store/jobs/retention";
import { tallyEndedJobs } from "@airside/store/jobs/statistics";
import { fireDueSchedules } from "@airside/store/schedules/fire";
import type { Dispatcher } from "./dispatcher.ts";

const ROUND_MS = 1000;
/** After an outage every lease may have run out. Live workers get this long to renew theirs. */
const RECOVERY_MS = 3000;

/** Work that every worker does once a second, and a drain before it starts. Any number may do it at once. */
type Chore = (store: Store) => Promise<unknown>;

async function recoverLostJobs({ db, queue, log }: Store): Promise<void> {
  const released = await releaseExpired(db);
  for (const { id, status } of released) log.warn({ jobId: id }, `job ${status}: its worker stopped answering`);
  await queue.announce(released.filter(({ status }) => status === "queued"));
}

async function applyRetention({ db, config, log }: Store): Promise<void> {
  if (config.retentionDays === undefined) return;
  const deleted = await deleteExpiredJobs(db, config.retentionDays);
  if (deleted > 0) log.info({ deleted }, "expired jobs deleted");
}

const CHORES: Chore[] = [
  recoverLostJobs,
  fireDueSchedules,
  ({ db }) => settleRaces(db),
  ({ db }) => tallyEndedJobs(db),
  applyRetention,
];

/**
 * One round: the chores, then a look at the table for jobs that the queue has lost. One chore's bug stops no other.
 * @throws if Postgres is down
 */
export async function keepUp(store: Store, dispatcher: Dispatcher): Promise<void> {
  for (const chore of CHORES) {
    await chore(store).catch((error) => {
      if (isOutage(error)) throw error;
      store.log.error({ err: error }, "upkeep failed");
    });
  }
  await dispatcher.fill();
}

/** Does a round now and then, until `signal` aborts. */
export async function keepUpUntil(signal: AbortSignal, store: Store, dispatcher: Dispatcher): Promise<void> {
  let recoveredAt = 0;
  while (!signal.aborted) {
    try {
      if (Date.now() < recoveredAt) await dispatcher.fill();
      else await keepUp(store, dispatcher);
    } catch (error) {
      if (Date.now() >= recoveredAt) store.log.warn({ err: error }, "Postgres is not answering");
      recoveredAt = Date.now() + ROUND_MS + RECOVERY_MS;
    }
    await sleep(ROUND_MS, undefined, { signal }).catch(() => {});
  }
}
