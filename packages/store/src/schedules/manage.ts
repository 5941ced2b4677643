import type { Schedule, ScheduleChange, ScheduleRequest } from "@airside/client/planning-types";
import type { Page } from "@airside/client/types";
import { moveCostFor } from "@airside/core/scheduled-run";
import { and, desc, eq, type SQL, sql } from "drizzle-orm";
import { type Database, inTransaction, isUuid } from "../database.ts";
import { Refusal } from "../errors.ts";
import { type PageRequest, pastCursor, toPage } from "../page.ts";
import { getScenarioSummary } from "../scenarios.ts";
import { scenarios } from "../tables.ts";
import { lockSchedule } from "./lock.ts";
import { nextTick } from "./recurrence.ts";
import { listRuns } from "./runs.ts";
import { schedules } from "./tables.ts";

/** Refuses an id that names no schedule. */
export function noSuchSchedule(): never {
  throw new Refusal("notFound", "No schedule has that id.");
}

async function readSchedules(db: Database, which: SQL | undefined, limit: number): Promise<Page<Schedule>> {
  const rows = await db
    .select({ seq: schedules.seq, row: schedules, kind: scenarios.kind, name: scenarios.name })
    .from(schedules)
    .innerJoin(scenarios, eq(scenarios.id, schedules.scenarioId))
    .where(which)
    .orderBy(desc(schedules.seq))
    .limit(limit + 1);
  const page = toPage(
    rows,
    limit,
    ({ row: { seq: _seq, ...row }, kind, name }): Schedule => ({
      ...row,
      kind,
      name,
      paused: row.nextRunAt === null,
      nextRunAt: row.nextRunAt?.toISOString() ?? null,
      lastRun: null,
      createdAt: row.createdAt.toISOString(),
      updatedAt: row.updatedAt.toISOString(),
    }),
  );
  for (const schedule of page.items)
    schedule.lastRun = (await listRuns(db, schedule.id, { limit: 1 })).items[0] ?? null;
  return page;
}

/** A schedule with its last run. */
export async function getSchedule(db: Database, id: string): Promise<Schedule> {
  const page = isUuid(id) ? await readSchedules(db, eq(schedules.id, id), 1) : undefined;
  return page?.items[0] ?? noSuchSchedule();
}

/** Newest first. */
export async function listSchedules(
  db: Database,
  { scenarioId, limit, cursor }: PageRequest & { scenarioId?: string },
): Promise<Page<Schedule>> {
  if (scenarioId !== undefined && !isUuid(scenarioId)) return { items: [], next: null };
  const ofScenario = scenarioId ? eq(schedules.scenarioId, scenarioId) : undefined;
  return readSchedules(db, and(ofScenario, pastCursor(schedules.seq, cursor)), limit);
}

/** Stores a schedule whose cron, zone and options have been checked. Its first tick is the first after `now`. */
export function createSchedule(db: Database, request: ScheduleRequest, now = new Date()): Promise<Schedule> {
  const { scenarioId, cron, timezone = "UTC", month, maxMoves, options = {}, paused } = request;
  return inTransaction(db, async (tx) => {
    const moveCost = moveCostFor((await getScenarioSummary(tx, scenarioId, "key share")).kind, request);
    const nextRunAt = paused ? null : nextTick({ cron, timezone }, now);
    const [{ id }] = await tx
      .insert(schedules)
      .values({ scenarioId, cron, timezone, month, moveCost, maxMoves, options, nextRunAt })
      .returning({ id: schedules.id });
    return getSchedule(tx, id);
  });
}

/** Applies a checked change. A tick that is overdue stays so, unless the cron or the zone changes or it is paused. */
export function updateSchedule(db: Database, id: string, change: ScheduleChange, now = new Date()): Promise<Schedule> {
  return inTransaction(db, async (tx) => {
    const old = (await lockSchedule(tx, id)) ?? noSuchSchedule();
    const {
      cron,
      timezone,
      month,
      maxMoves,
      options,
      paused = old.nextRunAt === null,
      ...rest
    } = { ...old, ...change };
    const moveCost = moveCostFor((await getScenarioSummary(tx, old.scenarioId)).kind, { ...rest, month, maxMoves });
    const pending = cron === old.cron && timezone === old.timezone ? old.nextRunAt : null;
    const nextRunAt = paused ? null : (pending ?? nextTick({ cron, timezone }, now));
    await tx
      .update(schedules)
      .set({ cron, timezone, month, moveCost, maxMoves, options, nextRunAt, updatedAt: sql`now()` })
      .where(eq(schedules.id, id));
    return getSchedule(tx, id);
  });
}

/** Deletes a schedule and its list of runs. Its jobs stay, and one that is under way goes on. */
export async function deleteSchedule(db: Database, id: string): Promise<void> {
  const deleted = isUuid(id) ? await db.delete(schedules).where(eq(schedules.id, id)).returning() : [];
  if (deleted.length === 0) noSuchSchedule();
}
