import { setTimeout as sleep } from "node:timers/promises";
import { isOutage, type Store } from "@airside/store";
import { leaseClock, releaseExpired } from "@airside/store/jobs/attempts";
import { settleRaces } from "@airside/store/jobs/race";
import { deleteExpiredJobs } from "@airside/store/jobs/retention";
import { tallyEndedJobs } from "@airside/store/jobs/statistics";
import { fireDueSchedules } from "@airside/store/schedules/fire";
import type { Dispatcher } from "./dispatcher.ts";

const ROUND_MS = 1000;
/** Half a lease. Rounds further apart than this mean that Postgres was down or frozen, or the machine asleep. */
const SILENCE_MS = 5000;
/** After such a silence every lease may have run out. Live workers get this long to renew theirs. */
const RECOVERY_MS = 3000;

/** Any number of workers may do one at once. `now` is the time by `leaseClock`. */
type Chore = (store: Store, now: Date) => Promise<unknown>;

async function recoverLostJobs({ db, queue, log }: Store, now: Date): Promise<void> {
  const released = await releaseExpired(db, now);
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
  (store) => fireDueSchedules(store),
  ({ db }) => settleRaces(db),
  ({ db }) => tallyEndedJobs(db),
  applyRetention,
];

/** What every worker does once a second, and a drain before it starts. */
export class Upkeep {
  private readonly store: Store;
  private readonly dispatcher: Pick<Dispatcher, "fill">;
  private lastRoundAt: number | undefined;
  private recoveredAt = 0;

  constructor(store: Store, dispatcher: Pick<Dispatcher, "fill">) {
    this.store = store;
    this.dispatcher = dispatcher;
  }

  /**
   * The chores, then a look at the table for jobs that the queue has lost.
   * @throws if Postgres is down
   */
  async round(): Promise<void> {
    const now = await leaseClock(this.store.db);
    const time = now.getTime();
    if (time - (this.lastRoundAt ?? time) > SILENCE_MS) this.recoveredAt = time + RECOVERY_MS;
    this.lastRoundAt = time;
    if (time >= this.recoveredAt) await this.doChores(now);
    await this.dispatcher.fill();
  }

  /** Does round after round until `signal` aborts, with one warning for each outage. */
  async repeatUntil(signal: AbortSignal): Promise<void> {
    let answering = true;
    while (!signal.aborted) {
      try {
        await this.round();
        answering = true;
      } catch (error) {
        if (answering) this.store.log.warn({ err: error }, "Postgres is not answering");
        answering = false;
      }
      await sleep(ROUND_MS, undefined, { signal }).catch(() => {});
    }
  }

  /** One chore's bug stops no other. */
  private async doChores(now: Date): Promise<void> {
    for (const chore of CHORES) {
      await chore(this.store, now).catch((error) => {
        if (isOutage(error)) throw error;
        this.store.log.error({ err: error }, "upkeep failed");
      });
    }
  }
}
