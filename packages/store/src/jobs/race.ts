import type { JobProgress, JobStatus } from "@airside/client/types";
import { sum } from "@airside/core/common/lists";
import { and, eq, inArray, isNotNull, isNull, sql } from "drizzle-orm";
import { type Database, inTransaction } from "../database.ts";
import { jobs, results } from "../tables.ts";
import { extendHistory } from "./history.ts";
import { type JobRow, jobColumns } from "./read.ts";
import { bestOfSeeds } from "./results.ts";
import { requestStop } from "./stop.ts";

/** The least or the greatest of a figure, among the children that have it. */
function extreme(pick: typeof Math.min, children: JobRow[], figureOf: (child: JobRow) => number | null): number | null {
  const known = children.map(figureOf).filter((figure) => figure !== null);
  return known.length > 0 ? pick(...known) : null;
}

/** A race's columns that follow from its children's. */
function progressOf(children: JobRow[], history: JobProgress[]): Partial<typeof jobs.$inferSelect> {
  const start = extreme(Math.min, children, ({ startedAt }) => startedAt?.getTime() ?? null);
  const progress = {
    objective: extreme(Math.min, children, ({ objective }) => objective),
    bound: extreme(Math.max, children, ({ bound }) => bound),
    seconds: Math.max(...children.map(({ seconds }) => seconds)),
  };
  return {
    ...progress,
    history: extendHistory(history, progress),
    attempts: sum(children, ({ attempts }) => attempts),
    startedAt: start === null ? null : new Date(start),
  };
}

function statusOf(children: JobRow[], cancelRequested: boolean): JobStatus {
  if (children.some(({ finishedAt }) => finishedAt === null)) {
    return children.some(({ startedAt }) => startedAt !== null) ? "running" : "queued";
  }
  if (cancelRequested) return "cancelled";
  if (children.some(({ status }) => status === "succeeded")) return "succeeded";
  return children.some(({ status }) => status === "failed") ? "failed" : "cancelled";
}

/** Stores the best of the children's results as the race's own, if any has one. */
async function saveResult(tx: Database, id: string, cancelled: boolean): Promise<void> {
  const best = await bestOfSeeds(tx, id);
  if (!best) return;
  // A seed that was stopped because another had the proof may hold the best plan; the race was not cancelled for that.
  const stopReason = cancelled ? "cancelled" : best.status === "optimal" ? "optimal" : best.stopReason;
  const body = JSON.stringify({ ...best, stopReason });
  await tx.insert(results).values({ jobId: id, body, objective: best.objective, final: true });
}

/**
 * Brings a race up to date with its children, and ends it once they all have ended. Anyone may call it at any time.
 * @param decided one seed has proved its plan and broken its ties, so the others have nothing to gain
 */
export function settleRace(db: Database, id: string, decided = false): Promise<void> {
  return inTransaction(db, async (tx) => {
    const [race] = await tx
      .select()
      .from(jobs)
      .where(and(eq(jobs.id, id), isNull(jobs.finishedAt)))
      .for("no key update");
    if (!race) return;
    if (race.cancelRequested || decided) await requestStop(tx, eq(jobs.parentId, id));
    const children = await tx.select(jobColumns).from(jobs).where(eq(jobs.parentId, id));
    const status = statusOf(children, race.cancelRequested);
    const ended = status !== "queued" && status !== "running";
    const error = status === "failed" ? children.find((child) => child.status === "failed")?.error : null;
    await tx
      .update(jobs)
      .set({ ...progressOf(children, race.history), status, error, finishedAt: ended ? sql`now()` : null })
      .where(eq(jobs.id, id));
    if (ended && status !== "failed") await saveResult(tx, id, status === "cancelled");
  });
}

/** Ends the races whose last child ended without a worker to settle them. */
export async function settleRaces(db: Database): Promise<void> {
  const races = await db
    .select({ id: jobs.id })
    .from(jobs)
    .where(
      and(
        inArray(jobs.status, ["queued", "running"]),
        isNotNull(jobs.race),
        sql`not exists (select from jobs child where child.parent_id = jobs.id and child.finished_at is null)`,
      ),
    );
  for (const { id } of races) await settleRace(db, id);
}
