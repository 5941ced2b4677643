import { onTestFinished } from "vitest";
import { readConfig } from "../config.ts";
import { type NewJob, submitJob } from "../jobs/submit.ts";
import { toScenarioText } from "../scenarios.ts";
import { openStore } from "../store.ts";
import { createTestDatabase } from "./postgres.ts";

/** A store on a database of its own, for the length of one test. */
export async function testStore(environment: Record<string, string | undefined> = {}) {
  const DATABASE_URL = environment.DATABASE_URL ?? (await createTestDatabase()).url;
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
