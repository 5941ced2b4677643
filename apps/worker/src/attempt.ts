import { setTimeout as sleep } from "node:timers/promises";
import type { JobStatus } from "@airside/client/types";
import { DEFAULT_TIME_LIMIT_SECONDS } from "@airside/core/options";
import { getJob, isOutage, type Logger, Refusal, rootCause, type Store } from "@airside/store";
import * as record from "@airside/store/jobs/attempts";
import { extendHistory } from "@airside/store/jobs/history";
import { settleRace } from "@airside/store/jobs/race";
import type { ActiveJob } from "@airside/store/queue/active-job";
import pTimeout from "p-timeout";
import type { Outcome, SolverUpdate, SolveState } from "./solver/messages.ts";
import type { SolverPool } from "./solver/solver-pool.ts";

/** How often a running job looks for a cancel, and saves what is new. */
const TICK_MS = 200;
/** With nothing new, the seconds spent are still written this often. */
const SAVE_MS = 1000;
const OUTAGE_PAUSE_MS = 500;
/** A resumed job gets at least this long, to turn its saved plan into a result. */
const MIN_RESUME_SECONDS = 1;

/** What an attempt left of its job, and why if it failed. */
type Ending = [status: JobStatus, cause?: string | null];

/** One try at a job that BullMQ has handed out. Whatever happens is written to Postgres first, and then told to BullMQ. */
export class Attempt {
  readonly job: ActiveJob;
  private readonly store: Store;
  private readonly stopper = new AbortController();
  private log: Logger;
  private cancelled = false;
  private interrupted = false;
  /** On `performance.now()`: when the job would have begun, had it been solved in one go. */
  private origin: number | undefined;
  private snapshot: record.Snapshot = { objective: null, bound: null, seconds: 0, history: [] };
  private savedSnapshot = this.snapshot;

  constructor(store: Store, job: ActiveJob) {
    this.store = store;
    this.job = job;
    this.log = store.log.child({ jobId: job.id });
  }

  /** Stops the solve, saves its plan and hands the job back. */
  interrupt(): void {
    this.interrupted = true;
    this.stopper.abort();
  }

  /** Never rejects. */
  async run(pool: SolverPool, threads: number): Promise<void> {
    const [status, cause] = await this.perform(pool, threads).catch((error): Ending => {
      if (error instanceof Refusal) return ["failed", "This database has no such job. Is AIRSIDE_REDIS_PREFIX shared?"];
      this.log[isOutage(error) ? "warn" : "error"]({ err: error }, "the attempt could not be recorded");
      return ["queued", isOutage(error) ? undefined : rootCause(error).message];
    });
    await this.job.settle(status, cause);
  }

  private async perform(pool: SolverPool, threads: number): Promise<Ending> {
    const { db } = this.store;
    const started = await this.persistently(() => record.startAttempt(db, this.job.id));
    if (!started) return getJob(db, this.job.id).then(({ status, error }) => [status, error]);
    const { kind, attempts, objective, bound, seconds, history } = started;
    this.log = this.log.child({ kind, attempt: attempts });
    this.snapshot = this.savedSnapshot = { objective, bound, seconds, history };
    this.log.info("job started");
    const solving = this.solve(started, pool, threads).catch(
      (error): Outcome => ({ type: "failed", cause: `The job could not be started: ${rootCause(error).message}` }),
    );
    const outcome = await this.watch(started, solving);
    const [status, cause] = await this.persistently(() => this.conclude(started, outcome));
    const { history: _history, result: _result, ...progress } = this.snapshot;
    if (status) this.log[cause ? "warn" : "info"]({ ...progress, cause }, `job ${status}`);
    else this.log.warn("the job was taken from this worker; its work is dropped");
    // The upkeep ends a race that this fails to.
    await this.updateRace(started, status === "succeeded" && outcome.type === "ended" && outcome.conclusive).catch(
      () => {},
    );
    return status ? [status, cause] : ["queued"];
  }

  private async solve(started: record.StartedJob, pool: SolverPool, threads: number): Promise<Outcome> {
    if (this.job.stalledTooOften || started.cancelRequested) return { type: "failed", cause: record.WORKER_LOST };
    const { options, seconds } = started;
    const input = await this.persistently(() => record.loadInput(this.store.db, started));
    const limit = options.timeLimitSeconds ?? DEFAULT_TIME_LIMIT_SECONDS;
    const timeLimitSeconds = Math.max(limit - seconds, Math.min(limit, MIN_RESUME_SECONDS));
    const task = {
      ...input,
      options: { threads, ...options, timeLimitSeconds },
      secondsSpent: seconds,
      memoryMegabytes: this.store.config.solveMemoryMegabytes,
    };
    return pool.solve(task, this.stopper.signal, (update: SolverUpdate) => {
      if (update.type === "progress") this.note(update.state);
      else this.origin = performance.now() - 1000 * seconds;
    });
  }

  private note(state: SolveState): void {
    this.snapshot = { ...state, history: extendHistory(this.snapshot.history, state) };
  }

  /** Saves progress and watches for a cancel until the solve ends. An outage only delays the saving. */
  private async watch(started: record.StartedJob, solving: Promise<Outcome>): Promise<Outcome> {
    let savedAt = -Infinity;
    let ended = false;
    let wake = (): void => {};
    // Racing each tick against `solving` itself would leave a listener behind each time.
    void solving.then(() => (ended = true)).then(() => wake());
    for (;;) {
      if (!ended)
        await pTimeout(new Promise<void>((resolve) => (wake = resolve)), { milliseconds: TICK_MS, message: false });
      if (ended) return solving;
      if (!this.job.locked) this.interrupt();
      try {
        const due = this.snapshot !== this.savedSnapshot || performance.now() - savedAt > SAVE_MS;
        const row = await (due ? this.save(started) : record.checkClaim(this.store.db, started));
        this.cancelled ||= row?.cancelRequested === true;
        if (!row || this.cancelled) this.stopper.abort();
        if (!due) continue;
        savedAt = performance.now();
        await this.updateRace(started, false);
      } catch (error) {
        this.log[isOutage(error) ? "debug" : "error"]({ err: error }, "progress was not saved");
      }
    }
  }

  /** @param ending the status with which the snapshot is the job's result */
  private async save(claim: record.Claim, ending?: "succeeded" | "cancelled"): ReturnType<typeof record.saveSnapshot> {
    const { snapshot, origin } = this;
    const seconds = ending || origin === undefined ? snapshot.seconds : Math.round(performance.now() - origin) / 1000;
    const result = snapshot === this.savedSnapshot ? undefined : snapshot.result;
    const row = await record.saveSnapshot(this.store.db, claim, { ...snapshot, seconds, result }, ending);
    this.savedSnapshot = snapshot;
    if (row) this.job.showProgress({ ...snapshot, seconds });
    return row;
  }

  /** @returns no status if the job has been taken from this attempt */
  private async conclude(claim: record.Claim, outcome: Outcome): Promise<Partial<Ending>> {
    if (outcome.type === "ended") {
      const ends = !outcome.stopped || this.cancelled;
      if (ends || outcome.state.objective !== null) this.note(outcome.state);
      const status = outcome.stopped ? "cancelled" : "succeeded";
      if (ends) return [(await this.save(claim, status)) && status];
    }
    await this.save(claim);
    // At shutdown the signal may have reached a solver that was still starting; that is no fault of the job's.
    if (outcome.type === "ended" || this.interrupted) return [await record.handBack(this.store.db, claim)];
    const last = this.job.isLastTry || this.job.stalledTooOften;
    return [await record.recordFailure(this.store.db, claim, outcome.cause, last), outcome.cause];
  }

  private async updateRace({ parentId }: record.StartedJob, decided: boolean): Promise<void> {
    if (parentId !== null) await settleRace(this.store.db, parentId, decided);
  }

  /** Repeats `step` through an outage, unless the attempt has been interrupted. */
  private async persistently<Value>(step: () => Promise<Value>): Promise<Value> {
    for (;;) {
      try {
        return await step();
      } catch (error) {
        if (!isOutage(error) || this.interrupted) throw error;
        await sleep(OUTAGE_PAUSE_MS);
      }
    }
  }
}
