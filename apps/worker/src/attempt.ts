import { setTimeout as sleep } from "node:timers/promises";
import { DEFAULT_TIME_LIMIT_SECONDS } from "@airside/core/options";
import { getJob, isOutage, type Logger, Refusal, rootCause, type Store } from "@airside/store";
import * as record from "@airside/store/jobs/attempts";
import { extendHistory } from "@airside/store/jobs/history";
import { settleRace } from "@airside/store/jobs/race";
import { type ActiveJob, type Ending, isLastTry } from "@airside/store/queue/consumer";
import type { Outcome, SolverUpdate, SolveState } from "./solver/messages.ts";
import type { SolverPool } from "./solver/solver-pool.ts";

/** How often a running job saves its progress. The answer tells it of a cancel, or that it has lost the job. */
const SAVE_MS = 200;
const OUTAGE_PAUSE_MS = 500;
/** A resumed job gets at least this long, to turn its saved plan into a result. */
const MIN_RESUME_SECONDS = 1;

/** One try at a job that BullMQ has handed out. Whatever happens is written to Postgres first, and then told to BullMQ. */
export class Attempt {
  private readonly store: Store;
  private readonly job: ActiveJob;
  private readonly interrupted: AbortSignal;
  private readonly stopper = new AbortController();
  private log: Logger;
  private cancelled = false;
  /** On `performance.now()`: when the job would have begun, had it been solved in one go. */
  private origin: number | undefined;
  private snapshot: record.Snapshot = { objective: null, bound: null, seconds: 0, history: [] };

  /** @param interrupted stops the solve, saves its plan and hands the job back */
  constructor(store: Store, job: ActiveJob, interrupted: AbortSignal) {
    this.store = store;
    this.job = job;
    this.interrupted = interrupted;
    this.log = store.log.child({ jobId: job.id });
  }

  /** Never rejects. */
  run(pool: SolverPool, threads: number): Promise<Ending> {
    return this.perform(pool, threads).catch((error): Ending => {
      if (error instanceof Refusal) return ["failed", "This database has no such job. Is AIRSIDE_REDIS_PREFIX shared?"];
      this.log[isOutage(error) ? "warn" : "error"]({ err: error }, "the attempt could not be recorded");
      return ["queued", isOutage(error) ? undefined : rootCause(error).message];
    });
  }

  private async perform(pool: SolverPool, threads: number): Promise<Ending> {
    const { db } = this.store;
    const started = await this.persistently(() => record.startAttempt(db, String(this.job.id)));
    if (!started) return getJob(db, String(this.job.id)).then(({ status, error }) => [status, error]);
    const { kind, attempts, parentId, objective, bound, seconds, history } = started;
    this.log = this.log.child({ kind, attempt: attempts });
    this.snapshot = { objective, bound, seconds, history };
    this.log.info("job started");
    const saving = this.keepSaving(started);
    const outcome = await this.solve(started, pool, threads).catch(
      (error): Outcome => ({ type: "failed", cause: `The job could not be started: ${rootCause(error).message}` }),
    );
    this.stopper.abort();
    await saving;
    const [status, cause] = await this.persistently(() => this.conclude(started, outcome));
    const { history: _history, result: _result, ...progress } = this.snapshot;
    if (status) this.log[cause ? "warn" : "info"]({ ...progress, cause }, `job ${status}`);
    else this.log.warn("the job was taken from this worker; its work is dropped");
    const decided = status === "succeeded" && outcome.type === "ended" && outcome.conclusive;
    // The upkeep ends a race that this fails to.
    if (parentId !== null) await settleRace(db, parentId, decided).catch(() => {});
    return status ? [status, cause] : ["queued"];
  }

  private async solve(started: record.StartedJob, pool: SolverPool, threads: number): Promise<Outcome> {
    // BullMQ defers the failure of a job that has stalled too often to its next worker.
    if (this.job.deferredFailure || started.cancelRequested) return { type: "failed", cause: record.WORKER_LOST };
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
    return pool.solve(task, AbortSignal.any([this.interrupted, this.stopper.signal]), (update: SolverUpdate) => {
      if (update.type === "progress") this.note(update.state);
      else this.origin = performance.now() - 1000 * seconds;
    });
  }

  private note(state: SolveState): void {
    this.snapshot = { ...state, history: extendHistory(this.snapshot.history, state) };
  }

  /** Until the solve ends, or has to. An outage only delays the saving. */
  private async keepSaving(started: record.StartedJob): Promise<void> {
    while (await sleep(SAVE_MS, true, { signal: this.stopper.signal }).catch(() => false)) {
      try {
        const row = await this.save(started);
        this.cancelled = row?.cancelRequested === true;
        if (!row || this.cancelled) this.stopper.abort();
        else if (started.parentId !== null) await settleRace(this.store.db, started.parentId);
      } catch (error) {
        this.log[isOutage(error) ? "debug" : "error"]({ err: error }, "progress was not saved");
      }
    }
  }

  /** @param ending the status with which the snapshot is the job's result */
  private async save(claim: record.Claim, ending?: "succeeded" | "cancelled"): ReturnType<typeof record.saveSnapshot> {
    const { snapshot, origin } = this;
    const seconds = ending || origin === undefined ? snapshot.seconds : Math.round(performance.now() - origin) / 1000;
    const row = await record.saveSnapshot(this.store.db, claim, { ...snapshot, seconds }, ending);
    snapshot.result = undefined;
    const { objective, bound } = snapshot;
    const showing = row && this.job.updateProgress({ objective, bound, seconds }).catch(this.store.queue.warn);
    // A queue that is down must hold up no solve.
    if (ending) await showing;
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
    if (outcome.type === "ended" || this.interrupted.aborted) return [await record.handBack(this.store.db, claim)];
    const last = isLastTry(this.job) || Boolean(this.job.deferredFailure);
    return [await record.recordFailure(this.store.db, claim, outcome.cause, last), outcome.cause];
  }

  /** Repeats `step` through an outage, unless the attempt has been interrupted. */
  private async persistently<Value>(step: () => Promise<Value>): Promise<Value> {
    for (;;) {
      try {
        return await step();
      } catch (error) {
        if (!isOutage(error) || this.interrupted.aborted) throw error;
        await sleep(OUTAGE_PAUSE_MS);
      }
    }
  }
}
