import { readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import type { ScenarioSummary } from "@airside/client";
import { type Scenario, summarize } from "@airside/core";
import * as stored from "@airside/store";
import { describeJob } from "./job-text.ts";
import { readScenario } from "./read-input.ts";

const EXAMPLES = new URL(import.meta.url.endsWith(".ts") ? "../../../examples/" : "../examples/", import.meta.url);
const TIME_LIMIT_SECONDS = 3;
const POLL_MS = 50;

interface Example {
  scenario: Scenario;
  saved: ScenarioSummary;
}

async function isEmpty({ db }: stored.Store): Promise<boolean> {
  const pages = await Promise.all([stored.listScenarios(db, { limit: 1 }), stored.listJobs(db, { limit: 1 })]);
  return pages.every(({ items }) => items.length === 0);
}

async function storeExample({ db }: stored.Store, file: string): Promise<Example> {
  const scenario = await readScenario([fileURLToPath(new URL(file, EXAMPLES))]);
  return { scenario, saved: await stored.createScenario(db, stored.toScenarioText(scenario)) };
}

/** Submits the example and prints its outcome, unless `stop` comes first. */
async function solveExample(store: stored.Store, { scenario, saved }: Example, stop: AbortSignal): Promise<void> {
  let job = await stored.submitJob(store, { scenario: saved, options: { timeLimitSeconds: TIME_LIMIT_SECONDS } });
  while (job.finishedAt === null) {
    await sleep(POLL_MS);
    if (stop.aborted) return;
    job = await stored.getJob(store.db, job.id);
  }
  const result = job.status === "succeeded" && JSON.parse(await stored.getResult(store.db, job.id));
  console.log(`${result ? summarize(scenario, result) : describeJob(job)}\n`);
}

/** On an empty database, stores every example, then solves each and prints its result. */
export async function runDemo(store: stored.Store, url: string, stop: AbortSignal): Promise<void> {
  if (!(await isEmpty(store))) return;
  const files = readdirSync(EXAMPLES).filter((name) => name.endsWith(".json"));
  const examples: Example[] = [];
  for (const file of files.sort()) examples.push(await storeExample(store, file));
  console.log(`Solving the ${files.length} examples, for at most ${TIME_LIMIT_SECONDS} s each. Watch at ${url}\n`);
  // One at a time, so that each has every core and a solver that is already warm.
  for (const example of examples) if (!stop.aborted) await solveExample(store, example, stop);
}
