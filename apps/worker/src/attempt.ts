import { setTimeout as sleep } from "node:timers/promises";
import { DEFAULT_TIME_LIMIT_SECONDS } from "@airside/core/options";
import { isOutage, type Logger, rootCause, type Store } from "@airside/store";
import {
  type Claim,
  checkClaim,
  handBack,
  loadInput,
  recordCrash,
  type Snapshot,
  type Standing,
  saveSnapshot,
} from "@airside/store/jobs/attempts";
import { extendHistory } from "@airside/store/jobs/history";
import { settleRace } from "@airside/store/jobs/race";
import pTimeout from "p-timeout";
import type { Outcome, Standings } from "./solver/messages.ts";
import type { SolverPool } from "./solver/solver-pool.ts";

/** How often a running job looks for a cancel, and saves what is new. */
const TICK_MS = 200;
/** With nothing new, the lease and the seconds spent are still written this often. */
const RENEW_MS = 1000;
const OUTAGE_PAUSE_MS = 500;
/** A resumed job gets at least this long, to turn its saved plan into a result. */
const MIN_RESUME_SECONDS = 1;

/** One try at one job, from its claim to its end or release. */
export class Attempt {
  private readonly store: Store;
  private readonly claim: Claim;
  private readonly log: Logger;
  private readonly stopper = new AbortController();
  private readonly began = performance.now();
  private cancelled = false;
  private shuttingDown = false;
  private snapshot: Snapshot;
  private savedSnapshot: Snapshot;

  constructor(store: Store, claim: Claim) {
    const { id, kind, attempts, objective, bound, seconds, history } = claim;
    this.store = store;
    this.claim = claim;
    this.log = store.log.child({ jobId: id, kind, attempt: attempts });
    this.snapshot = this.savedSnapshot = { objective, bound, seconds, history };
  }

  /** Stops the solve, saves its plan and gives the job back. */
  shutDown(): void {
    this.shuttingDown = true;
    this.stopper.abort();
  }

  /** Never rejects: if nothing can be written, the lease runs out and the job is tried again. */
  async run(pool: SolverPool, threads: number): Promise<void> {
    this.log.info("job started");
    const solving = this.solve(pool, threads).catch(
      (error): Outcome => ({ type: "failed", cause: `The job could not be started: ${rootCause(error).message}` }),
    );
    try {
      const outcome = await this.watch(solving);
      await this.persistently(() => this.conclude(outcome));
      await this.updateRace();
    } catch (error) {
      this.log.error({ err: error }, "the attempt could not be recorded");
    }
  }

  private async solve(pool: SolverPool, threads: number): Promise<Outcome> {
    const { options, seconds } = this.claim;
    const input = await this.persistently(() => loadInput(this.store.db, this.claim));
    const limit = options.timeLimitSeconds ?? DEFAULT_TIME_LIMIT_SECONDS;
    const timeLimitSeconds = Math.max(limit - seconds, Math.min(limit, MIN_RESUME_SECONDS));
    const task = {
      ...input,
      options: { threads, ...options, timeLimitSeconds },
      secondsSpent: seconds,
      memoryMegabytes: this.store.config.solveMemoryMegabytes,
    };
    return pool.solve(task, this.stopper.signal, (standings) => this.note(standings));
  }

  private note(standings: Standings): void {
    this.snapshot = { ...standings, history: extendHistory(this.snapshot.history, standings) };
  }

  /** Saves progress and watches for a cancel until the solve ends. An outage only delays the saving. */
  private async watch(solving: Promise<Outcome>): Promise<Outcome> {
    let renewedAt = -Infinity;
    let outcome: Outcome | undefined;
    let wake: (() => void) | undefined;
    void solving.then((ended) => {
      outcome = ended;
      wake?.();
    });
    for (;;) {
      if (!outcome)
        await pTimeout(new Promise<void>((resolve) => (wake = resolve)), { milliseconds: TICK_MS, message: false });
      if (outcome) return outcome;
      try {
        const due = this.snapshot !== this.savedSnapshot || performance.now() - renewedAt > RENEW_MS;
        const standing = due ? await this.save() : await checkClaim(this.store.db, this.claim);
        this.cancelled ||= standing === "cancel";
        if (standing !== "held") this.stopper.abort();
        if (!due) continue;
        renewedAt = performance.now();
        await this.updateRace();
      } catch (error) {
        this.log[isOutage(error) ? "debug" : "error"]({ err: error }, "progress was not saved");
      }
    }
  }

  private async save(): Promise<Standing> {
    const { snapshot } = this;
    const seconds = Math.round(1000 * this.claim.seconds + performance.now() - this.began) / 1000;
    const result = snapshot === this.savedSnapshot ? undefined : snapshot.result;
    const standing = await saveSnapshot(this.store.db, this.claim, { ...snapshot, seconds, result });
    this.savedSnapshot = snapshot;
    return standing;
  }

  private async conclude(outcome: Outcome): Promise<void> {
    const { db, queue } = this.store;
    if (outcome.type === "ended") {
      const ends = !outcome.stopped || this.cancelled;
      if (ends || outcome.standings.objective !== null) this.note(outcome.standings);
      if (ends) {
        const status = outcome.stopped ? "cancelled" : "succeeded";
        const standing = await saveSnapshot(db, this.claim, this.snapshot, status);
        const { objective, bound, seconds } = this.snapshot;
        return this.logEnd(standing === "lost" ? undefined : status, { objective, bound, seconds });
      }
    }
    await this.save();
    // At shutdown the signal may have reached a solver that was still starting; that is no fault of the job's.
    const cause = outcome.type === "failed" && !this.shuttingDown ? outcome.cause : undefined;
    const [released] = await (cause ? recordCrash(db, this.claim, cause) : handBack(db, this.claim));
    if (released?.status === "queued") await queue.announce([released]);
    this.logEnd(released?.status, { cause });
  }

  private logEnd(status: string | undefined, details: Partial<Standings> & { cause?: string }): void {
    if (status === undefined) this.log.warn("the job was taken from this worker; its work is dropped");
    else this.log[details.cause ? "warn" : "info"](details, `job ${status}`);
  }

  private async updateRace(): Promise<void> {
    if (this.claim.parentId !== null) await settleRace(this.store.db, this.claim.parentId);
  }

  /** Repeats `step` through an outage, unless the worker is shutting down. */
  private async persistently<Value>(step: () => Promise<Value>): Promise<Value> {
    for (;;) {
      try {
        return await step();
      } catch (error) {
        if (!isOutage(error) || this.shuttingDown) throw error;
        await sleep(OUTAGE_PAUSE_MS);
      }
    }
  }
}
