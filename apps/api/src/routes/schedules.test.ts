import { monthAfter } from "@airside/store/schedules/recurrence";
import { eventually, hasRedis, startTestRedis } from "@airside/store/testing";
import { drain } from "@airside/worker";
import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { comingMonths, QUICK } from "../testing/crew.ts";
import { tinyScenario } from "../testing/scenarios.ts";
import { testService } from "../testing/service.ts";

const YEARLY = "0 0 1 1 *";

test("a schedule is made, listed, changed, paused and deleted, and bad input is named", async () => {
  const { call, get } = await testService();
  const scenarioId = (await call("POST", "/v1/scenarios", tinyScenario())).body.id;
  const faults = async (fields) =>
    (await call("POST", "/v1/schedules", { scenarioId, cron: YEARLY, ...fields })).body.errors.map((e) => e.pointer);
  expect(await faults({ cron: "nightly", timezone: "Mars/Olympus" })).toEqual(["/cron", "/timezone"]);
  expect(await faults({ cron: 5 })).toEqual(["/cron"]);
  expect(await faults({ scenarioId: "nope" })).toEqual(["/scenarioId"]);
  expect(await faults({ month: "next", moveCost: 1, maxMoves: 1 })).toEqual(["/month", "/moveCost", "/maxMoves"]);
  expect(await faults({ options: { algorithm: "ea1" } })).toEqual(["/options/algorithm"]);

  const made = await call("POST", "/v1/schedules", { scenarioId, cron: YEARLY });
  const path = made.headers.get("location");
  expect(made).toMatchObject({ status: 201, body: { timezone: "UTC", kind: "makespan", lastRun: null } });
  expect(made.body.nextRunAt).toMatch(/-01-01T00:00:00.000Z$/);
  expect((await get(`/v1/schedules?scenarioId=${scenarioId}`)).items).toEqual([await get(path)]);
  expect((await call("PATCH", path, { timezone: "Asia/Tokyo" })).body.nextRunAt).toMatch(/-12-31T15:00/);
  expect((await call("PATCH", path, { paused: true })).body).toMatchObject({ paused: true, nextRunAt: null });
  expect((await call("PATCH", path, { cron: "@daily" })).body.paused).toBe(true);
  expect((await call("PATCH", path, { cron: "61 * * * *" })).status).toBe(422);
  expect((await call("GET", `${path}/plan`)).status).toBe(404);

  expect((await call("DELETE", `/v1/scenarios/${scenarioId}`)).status).toBe(409);
  expect((await call("DELETE", path)).status).toBe(204);
  for (const [method, rest] of [
    ["GET", ""],
    ["DELETE", ""],
    ["POST", "/run"],
    ["GET", "/runs"],
  ]) {
    expect((await call(method, path + rest)).status).toBe(404);
    expect((await call(method, `/v1/schedules/nope${rest}`)).status).toBe(404);
  }
  expect((await call("DELETE", `/v1/scenarios/${scenarioId}`)).status).toBe(204);
});

test("unchanged data repeats the plan, and changed data lists what moved", async () => {
  const { call, get, ended, work } = await testService();
  const scenario = { ...comingMonths(), holdBack: { share: 0.2 } };
  const month = scenario.pairings[0].date.slice(0, 7);
  const scenarioId = (await call("POST", "/v1/scenarios", { ...scenario, month })).body.id;
  const { id } = (await call("POST", "/v1/schedules", { scenarioId, cron: YEARLY, options: QUICK })).body;
  work();
  async function run() {
    const { status, body: job } = await call("POST", `/v1/schedules/${id}/run`);
    expect([status, job.scheduleId]).toEqual([202, id]);
    await ended(job.id);
    const plan = await get(`/v1/schedules/${id}/plan?month=${month}`);
    expect(plan).toMatchObject({ jobId: job.id, month, warnings: [] });
    return plan;
  }

  const first = await run();
  expect(await run()).toMatchObject({ assignments: first.assignments, heldBack: first.heldBack, moves: [] });
  const desks = [{ ...scenario.desks[0], attendants: 2 }, scenario.desks[1]];
  await call("PUT", `/v1/scenarios/${scenarioId}`, { ...scenario, month, desks });
  const { assignments, moves } = await run();
  const differing = assignments.filter(({ desk }, at) => desk !== first.assignments[at].desk);
  expect(differing.length).toBeGreaterThan(0);
  expect(moves.map(({ pairing, to }) => ({ pairing, desk: to }))).toEqual(differing);

  await call("PUT", `/v1/scenarios/${scenarioId}`, { ...scenario, month: "2001-01" });
  expect(await call("POST", `/v1/schedules/${id}/run`)).toMatchObject({
    status: 409,
    body: { detail: expect.stringContaining("no pairings in 2001-01") },
  });
  const outcomes = (await get(`/v1/schedules/${id}/runs`)).items.map(({ outcome }) => outcome);
  expect(outcomes).toEqual(["noPairings", "started", "unchanged", "started"]);
});

test("a drain fires a due schedule of any kind, on the newest version", async () => {
  const { store, call, get } = await testService();
  const scenarioId = (await call("POST", "/v1/scenarios", tinyScenario(3))).body.id;
  const { id } = (await call("POST", "/v1/schedules", { scenarioId, cron: YEARLY })).body;
  await call("PUT", `/v1/scenarios/${scenarioId}`, tinyScenario(7));
  await store.db.execute("update schedules set next_run_at = next_run_at - interval '1 year'");
  await drain(store);
  expect((await get(`/v1/jobs?scheduleId=${id}`)).items).toHaveLength(1);
  expect(await get(`/v1/schedules/${id}/plan`)).toMatchObject({ objective: 7, month: null });
});

test.skipIf(!hasRedis("the schedule test on Redis"))(
  "by the real clock, with two workers and Redis flushed, each tick makes next month's plan once",
  async () => {
    const server = await startTestRedis();
    onTestFinished(() => server.dispose());
    const { call, get, work } = await testService({ REDIS_URL: server.url });
    const scenarioId = (await call("POST", "/v1/scenarios", comingMonths())).body.id;
    const request = { scenarioId, cron: "*/2 * * * * *", month: "next", options: QUICK };
    const { id } = (await call("POST", "/v1/schedules", request)).body;
    const runs = async () => (await get(`/v1/schedules/${id}/runs`)).items;
    work();
    work();
    await eventually(async () => (await runs()).length > 0);
    const redis = new Redis(server.url);
    await redis.flushall();
    await redis.quit();
    const before = (await runs()).length;
    await eventually(async () => (await runs()).at(-before - 1)?.status === "succeeded");
    await call("PATCH", `/v1/schedules/${id}`, { paused: true });

    const all = await runs();
    expect(new Set(all.map(({ dueAt }) => dueAt)).size).toBe(all.length);
    expect((await get(`/v1/jobs?scheduleId=${id}`)).items).toHaveLength(all.length);
    const month = monthAfter(new Date(all.at(-1).dueAt), "UTC");
    const { assignments } = await get(`/v1/schedules/${id}/plan?month=${month}`);
    expect(assignments.filter(({ pairing }) => pairing.startsWith(month.slice(5)))).toHaveLength(50);
  },
);
