import { EventEmitter, once } from "node:events";
import { availableParallelism } from "node:os";
import { isOutage, type Store } from "@airside/store";
import { claimJob } from "@airside/store/jobs/attempts";
import type { Listener } from "@airside/store/queue/job-queue";
import { Attempt } from "./attempt.ts";
import { SolverPool } from "./solver/solver-pool.ts";

/** Keeps a worker's slots filled with the most urgent jobs. */
export class Dispatcher implements Listener {
  /** How many attempts it has begun. */
  started = 0;
  private readonly store: Store;
  private readonly pool = new SolverPool();
  private readonly attempts = new Set<Attempt>();
  private readonly slotFreed = new EventEmitter().setMaxListeners(0);
  /** Attempts, and claims under way. */
  private slotsTaken = 0;
  private stopping = false;

  constructor(store: Store) {
    this.store = store;
    this.pool.warmUp();
  }

  hasRoom(): boolean {
    return !this.stopping && this.slotsTaken < this.store.config.concurrency;
  }

  async room(): Promise<void> {
    while (!this.hasRoom()) await once(this.slotFreed, "freed");
  }

  /** Resolves once nothing runs. */
  async idle(): Promise<void> {
    while (this.slotsTaken > 0) await once(this.slotFreed, "freed");
  }

  /** Starts one job if one waits. Only one, so that jobs which arrive together spread over the idle workers. */
  async wake(): Promise<void> {
    await this.startNext(false).catch((error) => {
      this.store.log[isOutage(error) ? "debug" : "error"]({ err: error }, "no job could be claimed");
    });
  }

  /** Starts jobs until no slot or no job is left. */
  async fill(): Promise<void> {
    while (await this.startNext(true));
  }

  /** Hands back the running jobs and takes no more. */
  async stop(): Promise<void> {
    this.stopping = true;
    this.pool.close();
    for (const attempt of this.attempts) attempt.shutDown();
    await this.idle();
  }

  /** @param unasked no message was used up for this claim, so the job's own is still in the queue */
  private async startNext(unasked: boolean): Promise<boolean> {
    if (!this.hasRoom()) return false;
    this.slotsTaken++;
    const claim = await claimJob(this.store.db, this.store.config.kinds).catch((error) => {
      this.freeSlot();
      throw error;
    });
    if (!claim) {
      this.freeSlot();
      return false;
    }
    if (unasked) void this.store.queue.withdraw(claim);
    void this.occupy(new Attempt(this.store, claim));
    return true;
  }

  private async occupy(attempt: Attempt): Promise<void> {
    this.started++;
    this.attempts.add(attempt);
    if (this.stopping) attempt.shutDown();
    // A job alone gets every core; one that joins others gets its share.
    await attempt.run(this.pool, Math.max(1, Math.floor(availableParallelism() / this.attempts.size)));
    this.attempts.delete(attempt);
    this.slotsTaken--;
    // The slot goes straight to the next job, so that a backlog is worked off at full speed even without the queue.
    // A failure here is met again, and reported, by the next round of upkeep.
    this.startNext(true).catch(() => {});
    this.slotFreed.emit("freed");
  }

  private freeSlot(): void {
    this.slotsTaken--;
    this.slotFreed.emit("freed");
  }
}
