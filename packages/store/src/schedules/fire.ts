import type { Job } from "@airside/client/types";
import { and, asc, eq, lte, sql } from "drizzle-orm";
import { type Database, inTransaction } from "../database.ts";
import { isOutage, Refusal } from "../errors.ts";
import { insertJob, requireQueueRoom } from "../jobs/submit.ts";
import { getScenario, type ScenarioVersion } from "../scenarios.ts";
import type { Store } from "../store.ts";
import { lockIdleSchedule, lockSchedule, unfinishedJob } from "./lock.ts";
import { noSuchSchedule } from "./manage.ts";
import { type PreparedRun, prepareRun, type RunOrder } from "./prepare.ts";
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

function monthOf(schedule: ScheduleRow, { kind, body }: ScenarioVersion, dueAt: Date): string | null {
  if (schedule.month === "next") return monthAfter(dueAt, schedule.timezone);
  return kind === "crew" ? (JSON.parse(body).month ?? null) : null;
}

/** Records a run of a locked, idle schedule, with its job if there is anything to solve. */
async function startRun(tx: Database, schedule: ScheduleRow, { dueAt, manual, prepare }: Firing): Promise<Run> {
  const { id: scheduleId, moveCost, options } = schedule;
  const stored = await getScenario(tx, schedule.scenarioId);
  const { body, ...scenario } = stored;
  const month = monthOf(schedule, stored, dueAt);
  const last = scenario.kind === "crew" ? await findLastPlan(tx, scheduleId, month) : undefined;
  const order: RunOrder = { month, moveCost, options, lastDigest: last?.digest ?? null };
  const { job: toSolve, ...run } = await prepare(JSON.stringify(order), body, last?.body ?? "");
  const job = toSolve && (await insertJob(tx, { ...toSolve, scenario, scheduleId, startFrom: last?.jobId })).job;
  await tx
    .insert(scheduleRuns)
    .values({ ...run, scheduleId, dueAt, manual, month, version: scenario.version, jobId: job?.id });
  return { ...run, job };
}

async function announce({ queue, log }: Store, scheduleId: string, { outcome, detail, job }: Run): Promise<void> {
  log[job ? "info" : "warn"]({ scheduleId, outcome, detail, jobId: job?.id }, "schedule fired");
  if (job) await queue.announce([job]);
}

/** The run, the job and the next due time are one transaction, so a tick fires once or not yet, whatever dies. */
function fireIfDue(db: Database, id: string, now: Date): Promise<Run | undefined> {
  return inTransaction(db, async (tx) => {
    const schedule = await lockSchedule(tx, id);
    if (!schedule?.nextRunAt || schedule.nextRunAt > now || (await unfinishedJob(tx, id))) return undefined;
    const dueAt = latestTick(schedule, schedule.nextRunAt, now);
    await tx
      .update(schedules)
      .set({ nextRunAt: nextTick(schedule, dueAt) })
      .where(eq(schedules.id, id));
    // An API whose clock is behind may have set the schedule back to a tick that has fired.
    const tick = and(eq(scheduleRuns.scheduleId, id), eq(scheduleRuns.dueAt, dueAt), sql`not manual`);
    if ((await tx.$count(scheduleRuns, tick)) > 0) return undefined;
    return startRun(tx, schedule, { dueAt, manual: false, prepare: prepareRun });
  });
}

/**
 * Fires each schedule that is due at `now`. Any number of workers may do so at once. Ticks that passed while no
 * worker ran, or while the schedule's last job did, make one run, which is due at the latest of them.
 */
export async function fireDueSchedules(store: Store, now = new Date()): Promise<void> {
  const idle = sql`not exists (select from jobs where schedule_id = schedules.id and status in ('queued', 'running'))`;
  const due = await store.db
    .select({ id: schedules.id })
    .from(schedules)
    .where(and(lte(schedules.nextRunAt, now), idle))
    .orderBy(asc(schedules.nextRunAt));
  for (const { id } of due) {
    try {
      const run = await fireIfDue(store.db, id, now);
      if (run) await announce(store, id, run);
    } catch (error) {
      if (isOutage(error)) throw error;
      store.log.error({ err: error, scheduleId: id }, "a schedule could not be fired");
    }
  }
}

/**
 * Runs a schedule as if it were due at `now`, paused or not. Its next tick stays as it is.
 * @throws Refusal if its last job has not ended, or if the run, which is still recorded, has nothing to solve
 */
export async function runSchedule(store: Store, id: string, prepare: Prepare, now = new Date()): Promise<Job> {
  await requireQueueRoom(store, 1);
  const run = await inTransaction(store.db, async (tx) => {
    const schedule = (await lockIdleSchedule(tx, id)) ?? noSuchSchedule();
    return startRun(tx, schedule, { dueAt: now, manual: true, prepare });
  });
  await announce(store, id, run);
  if (!run.job) throw new Refusal("conflict", run.detail ?? run.outcome);
  return run.job;
}
