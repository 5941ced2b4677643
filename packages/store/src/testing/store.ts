import { onTestFinished } from "vitest";
import { readConfig } from "../config.ts";
import type { Database } from "../database.ts";
import { startAttempt } from "../jobs/attempts.ts";
import { type NewJob, submitJob } from "../jobs/submit.ts";
import { toScenarioText } from "../scenarios.ts";
import { openStore } from "../store.ts";
import { createTestDatabase } from "./postgres.ts";

/** A store on a database of its own, for the length of one test. */
export async function testStore(environment: Record<string, string | undefined> = {}) {
  const DATABASE_URL = environment.DATABASE_URL ?? (await createTestDatabase({ migrated: !environment.REDIS_URL })).url;
  const store = await openStore(readConfig({ LOG_LEVEL: "silent", ...environment, DATABASE_URL }));
  onTestFinished(() => store.close());
  const scenario = toScenarioText({ kind: "makespan", minutes: [[1]] });
  return {
    store,
    db: store.db,
    scenario,
    submit: (job: Partial<NewJob> = {}) => submitJob(store, { scenario, ...job }),
  };
}

/** Starts an attempt at the oldest waiting job, as a worker would that the queue had handed it to. */
export async function startOldest(db: Database) {
  const { rows } = await db.execute(
    "select id from jobs where status = 'queued' and race is null order by seq limit 1",
  );
  return rows[0] && startAttempt(db, String(rows[0].id));
}
