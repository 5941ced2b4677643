import { readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { type Scenario, summarize } from "@airside/core";
import * as stored from "@airside/store";
import { describeJob } from "./job-text.ts";
import { readScenario } from "./read-input.ts";

const EXAMPLES = new URL(import.meta.url.endsWith(".ts") ? "../../../examples/" : "../examples/", import.meta.url);
const TIME_LIMIT_SECONDS = 3;
const POLL_MS = 100;

async function isEmpty({ db }: stored.Store): Promise<boolean> {
  const pages = await Promise.all([stored.listScenarios(db, { limit: 1 }), stored.listJobs(db, { limit: 1 })]);
  return pages.every(({ items }) => items.length === 0);
}

async function submitExample(store: stored.Store, file: string): Promise<{ scenario: Scenario; id: string }> {
  const scenario = await readScenario([fileURLToPath(new URL(file, EXAMPLES))]);
  const summary = await stored.createScenario(store.db, stored.toScenarioText(scenario));
  const { id } = await stored.submitJob(store, {
    scenario: summary,
    options: { timeLimitSeconds: TIME_LIMIT_SECONDS },
  });
  return { scenario, id };
}

/** The job's summary once it has ended, or nothing if `stop` comes first. */
async function outcome(
  { db }: stored.Store,
  scenario: Scenario,
  id: string,
  stop: AbortSignal,
): Promise<string | undefined> {
  for (; !stop.aborted; await sleep(POLL_MS)) {
    const job = await stored.getJob(db, id);
    if (job.status === "succeeded") return summarize(scenario, JSON.parse(await stored.getResult(db, id)));
    if (job.finishedAt !== null) return describeJob(job);
  }
  return undefined;
}

/** On an empty database, stores and submits every example, and prints each result as it comes. */
export async function runDemo(store: stored.Store, stop: AbortSignal): Promise<void> {
  if (!(await isEmpty(store))) return;
  const files = readdirSync(EXAMPLES).filter((name) => name.endsWith(".json"));
  console.log(`Solving the ${files.length} examples, for at most ${TIME_LIMIT_SECONDS} s each.\n`);
  const submitted = [];
  for (const file of files.sort()) submitted.push(await submitExample(store, file));
  for (const { scenario, id } of submitted) {
    const text = await outcome(store, scenario, id, stop);
    if (text !== undefined) console.log(`${text}\n`);
  }
}
