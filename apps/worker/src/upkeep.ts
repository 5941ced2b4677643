import { setTimeout as sleep } from "node:timers/promises";
import { kindNames } from "@airside/core";
import { isOutage, type Store } from "@airside/store";
import { settleRaces } from "@airside/store/jobs/race";
import { deleteExpiredJobs } from "@airside/store/jobs/retention";
import { tallyEndedJobs } from "@airside/store/jobs/statistics";
import { reconcile } from "@airside/store/queue/reconcile";
import { fireDueSchedules } from "@airside/store/schedules/fire";
import { deleteExpiredRuns } from "@airside/store/schedules/runs";
import { queueEvents } from "@airside/store/webhooks/outbox";

/** Rounds further apart than this mean that Postgres was down or frozen, or the machine asleep. */
const SILENCE_MS = 5000;
/** After such a silence every lock may have run out. Live workers get this long to renew theirs. */
const RECOVERY_MS = 3000;

async function applyRetention({ db, config, log }: Store): Promise<void> {
  if (config.retentionDays === undefined) return;
  const deleted = await deleteExpiredJobs(db, config.retentionDays);
  if (deleted > 0) log.info({ deleted }, "expired jobs deleted");
  await deleteExpiredRuns(db, config.retentionDays);
}

/** One queue after another, so that an idle worker holds few connections. */
async function reconcileAll(store: Store, thorough: boolean): Promise<true> {
  for (const kind of kindNames) await reconcile(store, kind, thorough);
  return true;
}

/** Any number of workers may do one at once. */
const CHORES: ((store: Store) => Promise<unknown>)[] = [
  (store) => fireDueSchedules(store),
  ({ db }) => settleRaces(db),
  ({ db }) => tallyEndedJobs(db),
  applyRetention,
  (store) => queueEvents(store).catch(store.queue.warn),
];

/** What every worker does, round after round until `stop` aborts. After each it yields Postgres's outage, if any. */
export async function* upkeep(store: Store, pauseMs: number, stop: AbortSignal): AsyncGenerator<unknown> {
  let lastRoundAt: number | undefined;
  let recoveredAt = 0;
  let reconciled = false;
  while (!stop.aborted) {
    try {
      await store.db.execute("select");
      const now = Date.now();
      if (now - (lastRoundAt ?? now) > SILENCE_MS) recoveredAt = now + RECOVERY_MS;
      lastRoundAt = now;
      if (now >= recoveredAt) reconciled = Boolean(await reconcileAll(store, !reconciled).catch(store.queue.warn));
      // One chore's bug stops no other.
      for (const chore of CHORES) {
        await chore(store).catch((error) => {
          if (isOutage(error)) throw error;
          store.log.error({ err: error }, "upkeep failed");
        });
      }
      yield;
    } catch (outage) {
      yield outage;
    }
    await sleep(pauseMs, undefined, { signal: stop }).catch(() => {});
  }
}
