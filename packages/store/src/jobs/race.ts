import type { Result } from "@airside/core";
import { sum } from "@airside/core/common/lists";
import { and, asc, eq, inArray, isNotNull, isNull, sql } from "drizzle-orm";
import { type Database, inTransaction } from "../database.ts";
import { jobs, results } from "../tables.ts";
import { extendHistory } from "./history.ts";
import { mergeResults } from "./merge-results.ts";
import { jobColumns } from "./read.ts";
import { requestStop } from "./stop.ts";

function extreme(pick: typeof Math.min, values: (number | null)[]): number | null {
  const known = values.filter((value) => value !== null);
  return known.length > 0 ? pick(...known) : null;
}

async function mergeChildren(tx: Database, id: string): Promise<Result | undefined> {
  const rows = await tx
    .select({ body: results.body })
    .from(results)
    .innerJoin(jobs, eq(jobs.id, results.jobId))
    .where(eq(jobs.parentId, id))
    .orderBy(asc(jobs.seq));
  return rows.length > 0 ? mergeResults(rows.map(({ body }) => JSON.parse(body))) : undefined;
}

/** Brings a race up to date with its children, and ends it once they all have ended. Anyone may call it at any time. */
export function settleRace(db: Database, id: string): Promise<void> {
  return inTransaction(db, async (tx) => {
    const [race] = await tx
      .select()
      .from(jobs)
      .where(and(eq(jobs.id, id), isNull(jobs.finishedAt)))
      .for("no key update");
    if (!race) return;
    // Once one seed has proved its plan optimal, the others have nothing to gain.
    const proved = await tx.$count(
      jobs,
      and(eq(jobs.parentId, id), eq(jobs.status, "succeeded"), eq(jobs.objective, jobs.bound)),
    );
    if (race.cancelRequested || proved > 0) await requestStop(tx, eq(jobs.parentId, id));
    const children = await tx.select(jobColumns).from(jobs).where(eq(jobs.parentId, id));
    const start = extreme(
      Math.min,
      children.map((child) => child.startedAt?.getTime() ?? null),
    );
    const progress = {
      objective: extreme(
        Math.min,
        children.map((child) => child.objective),
      ),
      bound: extreme(
        Math.max,
        children.map((child) => child.bound),
      ),
      seconds: Math.max(...children.map((child) => child.seconds)),
    };
    const state = {
      ...progress,
      history: extendHistory(race.history, progress),
      attempts: sum(children, (child) => child.attempts),
      startedAt: start === null ? null : new Date(start),
    };
    if (children.some((child) => child.finishedAt === null)) {
      const status = start === null ? "queued" : "running";
      await tx
        .update(jobs)
        .set({ ...state, status })
        .where(eq(jobs.id, id));
      return;
    }
    const error = children.find((child) => child.status === "failed")?.error;
    const succeeded = children.some((child) => child.status === "succeeded");
    const status = race.cancelRequested ? "cancelled" : succeeded ? "succeeded" : error ? "failed" : "cancelled";
    await tx
      .update(jobs)
      .set({ ...state, status, error: status === "failed" ? error : null, finishedAt: sql`now()` })
      .where(eq(jobs.id, id));
    const best = status === "failed" ? undefined : await mergeChildren(tx, id);
    if (!best) return;
    const body = JSON.stringify(status === "cancelled" ? { ...best, stopReason: "cancelled" } : best);
    await tx.insert(results).values({ jobId: id, body, objective: best.objective, final: true });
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
