import { isDeepStrictEqual } from "node:util";
import type { Job } from "@airside/client/types";
import { ownMonth, type PreparedRun, plansByMonth, prepareRun, type RunSettings } from "@airside/core/scheduled-run";
import { and, asc, eq, lte, max, sql } from "drizzle-orm";
import { type Database, inTransaction } from "../database.ts";
import { isOutage, Refusal } from "../errors.ts";
import { insertJob, requireQueueRoom } from "../jobs/submit.ts";
import { getScenario, getScenarioSummary } from "../scenarios.ts";
import type { Store } from "../store.ts";
import { jobs } from "../tables.ts";
import { webhookEvents } from "../webhooks/tables.ts";
import { lockIdleSchedule, lockSchedule, unfinishedJob } from "./lock.ts";
import { noSuchSchedule } from "./manage.ts";
import { latestTick, monthAfter, nextTick } from "./recurrence.ts";
import { findLastPlan } from "./runs.ts";
import { type ScheduleRow, scheduleRuns, schedules } from "./tables.ts";

/** `prepareRun`, or a call of it on another thread. */
type Prepare = (...inputs: Parameters<typeof prepareRun>) => PreparedRun | Promise<PreparedRun>;

interface Firing {
  dueAt: Date;
  manual: boolean;
  prepare: Prepare;
}

interface Run extends Pick<PreparedRun, "outcome" | "detail"> {
  job?: Job;
}

/** Changes whenever anything does that a run is prepared from. */
async function revisionOf(db: Database, schedule: ScheduleRow): Promise<unknown> {
  const [ends] = await db
    .select({ last: max(jobs.finishedAt) })
    .from(jobs)
    .where(eq(jobs.scheduleId, schedule.id));
  return [schedule, ends.last, (await getScenarioSummary(db, schedule.scenarioId)).version];
}

/**
 * Records a run of an idle schedule, with its job if there is anything to solve. Preparing can take long, so it holds
 * no lock. The run, the job and the next due time are then one transaction, so a tick fires once or not yet.
 * @returns undefined if the schedule, its scenario or its jobs have changed meanwhile
 */
async function tryRun(
  store: Store,
  schedule: ScheduleRow,
  { dueAt, manual, prepare }: Firing,
): Promise<Run | undefined> {
  const { db, log, queue } = store;
  const { id: scheduleId, moveCost, maxMoves, options } = schedule;
  const revision = await revisionOf(db, schedule);
  const { body, ...scenario } = await getScenario(db, schedule.scenarioId);
  const month = schedule.month === "next" ? monthAfter(dueAt, schedule.timezone) : ownMonth(scenario.kind, body);
  const last = plansByMonth(scenario.kind) ? await findLastPlan(db, scheduleId, month) : undefined;
  const settings: RunSettings = { month, moveCost, maxMoves, options, lastDigest: last?.digest ?? null };
  const { job: toSolve, ...prepared } = await prepare(JSON.stringify(settings), body, last?.body ?? "");

  const run = await inTransaction(db, async (tx) => {
    const current = await lockSchedule(tx, scheduleId);
    if (!current || (await unfinishedJob(tx, scheduleId))) return undefined;
    if (!isDeepStrictEqual(await revisionOf(tx, current), revision)) return undefined;
    if (!manual && !(await passTick(tx, schedule, dueAt))) return undefined;
    const job = toSolve && (await insertJob(tx, { ...toSolve, scenario, scheduleId, startFrom: last?.jobId })).job;
    const { outcome, detail, digest } = prepared;
    const record = { scheduleId, dueAt, manual, month, version: scenario.version, outcome, detail };
    await tx.insert(scheduleRuns).values({ ...record, digest, jobId: job?.id });
    // A run with a job is told of when that ends.
    if (!job) await tx.insert(webhookEvents).values({ type: "schedule.failed", data: record });
    return { outcome, detail, job };
  });
  if (!run) return undefined;
  const { job, ...outcome } = run;
  log[job ? "info" : "warn"]({ scheduleId, ...outcome, jobId: job?.id }, "schedule fired");
  if (job) await queue.add([job]);
  return run;
}

/** Moves a locked schedule on to its next tick. @returns whether the one at `dueAt` is still to fire */
async function passTick(tx: Database, schedule: ScheduleRow, dueAt: Date): Promise<boolean> {
  await tx
    .update(schedules)
    .set({ nextRunAt: nextTick(schedule, dueAt) })
    .where(eq(schedules.id, schedule.id));
  // An API whose clock is behind may have set the schedule back to a tick that has fired.
  const tick = and(eq(scheduleRuns.scheduleId, schedule.id), eq(scheduleRuns.dueAt, dueAt), sql`not manual`);
  return (await tx.$count(scheduleRuns, tick)) === 0;
}

/**
 * Fires each schedule that is due at `now`. Any number of workers may do so at once. Ticks that passed while no
 * worker ran, or while the schedule's last job did, make one run, which is due at the latest of them.
 */
export async function fireDueSchedules(store: Store, now = new Date()): Promise<void> {
  const idle = sql`not exists (select from jobs where schedule_id = schedules.id and status in ('queued', 'running'))`;
  const due = await store.db
    .select()
    .from(schedules)
    .where(and(lte(schedules.nextRunAt, now), idle))
    .orderBy(asc(schedules.nextRunAt));
  for (const schedule of due) {
    try {
      const dueAt = latestTick(schedule, schedule.nextRunAt ?? now, now);
      await tryRun(store, schedule, { dueAt, manual: false, prepare: prepareRun });
    } catch (error) {
      if (isOutage(error)) throw error;
      store.log.error({ err: error, scheduleId: schedule.id }, "a schedule could not be fired");
    }
  }
}

/**
 * Runs a schedule as if it were due at `now`, paused or not. Its next tick stays as it is.
 * @throws Refusal if its last job has not ended, or if the run, which is still recorded, has nothing to solve
 */
export async function runSchedule(store: Store, id: string, prepare: Prepare, now = new Date()): Promise<Job> {
  await requireQueueRoom(store, 1);
  for (;;) {
    const schedule = (await lockIdleSchedule(store.db, id)) ?? noSuchSchedule();
    const run = await tryRun(store, schedule, { dueAt: now, manual: true, prepare });
    if (run?.job) return run.job;
    if (run) throw new Refusal("conflict", run.detail ?? run.outcome);
  }
}
