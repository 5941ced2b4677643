import { readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import type { ScenarioSummary } from "@airside/client";
import { type Scenario, summarize } from "@airside/core";
import * as stored from "@airside/store";
import { createSchedule } from "@airside/store/schedules/manage";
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

/**
 * The crew example with its pairings in next month and again in the month after, so that a nightly schedule has work
 * on whatever day it first runs.
 */
function inComingMonths(scenario: Scenario<"crew">, today: Date): Scenario<"crew"> {
  const lastDays = [2, 3].map((ahead) =>
    new Date(Date.UTC(today.getUTCFullYear(), today.getUTCMonth() + ahead, 0)).toISOString().slice(0, 10),
  );
  const pairings = lastDays.flatMap((lastDay) =>
    scenario.pairings.flatMap((pairing, index) => {
      const date = lastDay.slice(0, 8) + pairing.date.slice(8);
      return date > lastDay ? [] : [{ ...pairing, id: `${lastDay.slice(5, 7)}-${index + 1}`, date }];
    }),
  );
  return { ...scenario, month: lastDays[0].slice(0, 7), pairings };
}

async function storeExample({ db }: stored.Store, file: string): Promise<Example> {
  const read = await readScenario([fileURLToPath(new URL(file, EXAMPLES))]);
  const scenario = read.kind === "crew" ? inComingMonths(read, new Date()) : read;
  const saved = await stored.createScenario(db, stored.toScenarioText(scenario));
  if (scenario.kind === "crew") {
    const options = { timeLimitSeconds: TIME_LIMIT_SECONDS };
    await createSchedule(db, { scenarioId: saved.id, cron: "0 2 * * *", month: "next", options });
  }
  return { scenario, saved };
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

/** On an empty database, stores every example and a nightly crew schedule, then solves each and prints its result. */
export async function runDemo(store: stored.Store, url: string, stop: AbortSignal): Promise<void> {
  if (!(await isEmpty(store))) return;
  const files = readdirSync(EXAMPLES).filter((name) => name.endsWith(".json"));
  const examples: Example[] = [];
  for (const file of files.sort()) examples.push(await storeExample(store, file));
  console.log(`Solving the ${files.length} examples, for at most ${TIME_LIMIT_SECONDS} s each. Watch at ${url}\n`);
  // One at a time, so that each has every core and a solver that is already warm.
  for (const example of examples) if (!stop.aborted) await solveExample(store, example, stop);
}
