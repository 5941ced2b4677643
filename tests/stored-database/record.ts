// `npx tsx tests/stored-database/record.ts`, after a new migration: adds a fixture that today's code has written.
// It holds a backup with every table filled, and what the API answered from it. Older fixtures never change.
import { readFileSync, writeFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { createApi } from "@airside/api";
import { lateFlight, tinyScenario } from "@airside/api/testing/scenarios";
import { generateMonth } from "@airside/core/kinds/crew/testing/generate";
import { createKey, openStore, readConfig, revokeKey } from "@airside/store";
import { writeBackup } from "@airside/store/backup/write";
import { recordFailure, saveSnapshot, startAttempt } from "@airside/store/jobs/attempts";
import { knownMigrations } from "@airside/store/migrate";
import { startTestPostgres } from "@airside/store/testing";
import { drain } from "@airside/worker";

const key = "the-key-of-the-fixture";
const postgres = await startTestPostgres();
const store = await openStore(readConfig({ DATABASE_URL: postgres.url, AIRSIDE_FIRST_KEY: key, LOG_LEVEL: "warn" }));
const api = createApi(store);

async function call(method: string, path: string, body?: object, headers = {}) {
  const answer = await api.request(path, {
    method,
    body: JSON.stringify(body),
    headers: { ...headers, "X-API-Key": key },
  });
  if (!answer.ok) throw new Error(await answer.text());
  return answer.status === 204 ? undefined : answer.json();
}

const post = async (path: string, body?: object, headers?: object): Promise<string> =>
  (await call("POST", path, body, headers)).id;
const options = { maxIterations: 100, threads: 1, timeLimitSeconds: 100 };
const example = (name: string): object =>
  JSON.parse(readFileSync(new URL(`../../examples/${name}.json`, import.meta.url), "utf8"));

await revokeKey(store.db, (await createKey(store.db, "left the company", "read-only")).id);
const failed = await post("/v1/jobs", { scenario: tinyScenario(1) });
await recordFailure(store.db, await startAttempt(store.db, failed), "The solver's process ended with SIGKILL.", true);
const cancelled = await post("/v1/jobs", { scenario: tinyScenario(2) });
await post(`/v1/jobs/${cancelled}/cancel`);

const fleet = await post("/v1/scenarios", lateFlight());
await call("PUT", `/v1/scenarios/${fleet}?note=Renamed`, { ...lateFlight(), name: 'Рейс "1"\n\\\u2028🛫' });
const crew = await post("/v1/scenarios", generateMonth({ pairings: 12, desks: 2, destinations: 3, days: 3 }));
const schedule = await post("/v1/schedules", {
  scenarioId: crew,
  cron: "0 2 * * *",
  timezone: "Europe/Lisbon",
  options,
});
const search = await post("/v1/weight-searches", {
  scenarioId: crew,
  weights: [{ hours: 1 }, { hours: 1000 }],
  options,
});
const solved = [
  await post("/v1/jobs", { scenarioId: fleet, version: 1, options, priority: "high" }, { "Idempotency-Key": "monday" }),
  await post("/v1/jobs", { scenario: tinyScenario(), options, race: 2 }),
  await post("/v1/jobs", { scenario: example("maintenance-priority"), options }),
  await post(`/v1/schedules/${schedule}/run`),
  await post("/v1/jobs", { scenarioId: fleet, draft: { scenario: lateFlight(), notes: ["No news"] }, options }),
];
await drain(store);
await call("DELETE", `/v1/scenarios/${(await call("GET", `/v1/jobs/${solved[2]}`)).scenarioId}`);

const running = await post("/v1/jobs", { scenario: tinyScenario(), options });
const result = JSON.stringify(await call("GET", `/v1/jobs/${solved[1]}/result`));
await saveSnapshot(store.db, await startAttempt(store.db, running), {
  objective: 3,
  bound: 3,
  seconds: 1,
  history: [],
  result,
});
const queued = await post("/v1/jobs", { scenarioId: fleet, options, startFrom: solved[0] });

const paths = [
  ...["jobs", "scenarios", "schedules", `weight-searches/${search}`, `jobs/${failed}`, `jobs/${running}/result`],
  ...[`scenarios/${fleet}`, `scenarios/${fleet}?version=1`, `schedules/${schedule}/runs`, `schedules/${schedule}/plan`],
  `scenarios/${fleet}/versions`,
  ...solved.flatMap((id) => ["result", "scenario", "history"].map((part) => `jobs/${id}/${part}`)),
].map((path) => `/v1/${path}`);
const answers = Object.fromEntries(await Promise.all(paths.map(async (path) => [path, await call("GET", path)])));

const backup = new PassThrough();
const [zipped] = await Promise.all([buffer(backup), writeBackup(postgres.url, () => backup)]);
const stem = new URL(`fixtures/schema-${knownMigrations().length}`, import.meta.url).pathname;
writeFileSync(`${stem}.jsonl`, gunzipSync(zipped), { flag: "wx" });
writeFileSync(`${stem}.expected.json`, `${JSON.stringify({ key, unfinished: [running, queued], answers })}\n`);
await store.close();
await postgres.dispose();
