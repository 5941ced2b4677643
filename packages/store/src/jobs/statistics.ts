import type { JobStatus, Priority } from "@airside/client/types";
import { and, count, inArray, isNull, sql } from "drizzle-orm";
import type { Database } from "../database.ts";
import { jobs, jobTallies } from "../tables.ts";

/** The histograms' upper edges, in seconds. Stored tallies refer to them by position, so they never change. */
export const SECONDS_BUCKETS = [0.01, 0.05, 0.1, 0.5, 1, 5, 10, 30, 60, 120, 300, 900, 3600];

export type Tally = typeof jobTallies.$inferSelect;

export interface Backlog {
  kind: string;
  status: JobStatus;
  priority: Priority;
  count: number;
  oldestSeconds: number;
}

/** Counts the jobs that have ended since the last call. A race counts as its children. */
export async function tallyEndedJobs(db: Database): Promise<void> {
  const bucketOf = (column: string): string =>
    `(select count(*) from unnest(array[${SECONDS_BUCKETS}]) edge where edge < ${column})`;
  // The order keeps simultaneous calls from deadlocking.
  await db.execute(
    sql.raw(`
    with ended as (
      update jobs set tallied = true
      where id = any (array(
        select id from jobs where not tallied and finished_at is not null limit 5000 for no key update skip locked))
      returning kind, status, race, seconds, extract(epoch from coalesce(started_at, finished_at) - created_at) as wait)
    insert into job_tallies (kind, status, wait_bucket, solve_bucket, count, wait_seconds, solve_seconds)
    select kind, status, ${bucketOf("wait")}, ${bucketOf("seconds")}, count(*), sum(wait), sum(seconds)
    from ended where race is null group by 1, 2, 3, 4 order by 1, 2, 3, 4
    on conflict (kind, status, wait_bucket, solve_bucket) do update set
      count = job_tallies.count + excluded.count,
      wait_seconds = job_tallies.wait_seconds + excluded.wait_seconds,
      solve_seconds = job_tallies.solve_seconds + excluded.solve_seconds`),
  );
}

/** All jobs that have ever ended, whether or not they are still stored. */
export async function readTallies(db: Database): Promise<Tally[]> {
  await tallyEndedJobs(db);
  return db.select().from(jobTallies);
}

/** The jobs that wait or run. */
export function readBacklog(db: Database): Promise<Backlog[]> {
  const { kind, status, priority } = jobs;
  return db
    .select({
      kind,
      status,
      priority,
      count: count(),
      oldestSeconds: sql<number>`extract(epoch from now() - min(created_at))::float8`,
    })
    .from(jobs)
    .where(and(inArray(status, ["queued", "running"]), isNull(jobs.race)))
    .groupBy(kind, status, priority);
}
