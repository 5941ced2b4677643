import { evaluate } from "@airside/core";
import { hasRedis, startTestRedis } from "@airside/store/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { hardScenario, lateFlight, longJob, tinyScenario } from "../testing/scenarios.ts";
import { testService } from "../testing/service.ts";

describe.each(["Postgres", ...(hasRedis() ? ["Redis"] : [])])("with the queue on %s", (backend) => {
  test("a job is queued, shows its progress and best plan, and keeps that plan when cancelled", async () => {
    const redis = backend === "Redis" ? await startTestRedis() : undefined;
    onTestFinished(() => redis?.dispose());
    const { api, call, get, submit, until, ended, work } = await testService({ REDIS_URL: redis?.url });
    const accepted = await call("POST", "/v1/jobs", longJob());
    const path = accepted.headers.get("location");
    expect(accepted).toMatchObject({
      status: 202,
      body: { status: "queued", attempts: 0, version: 1, startedAt: null },
    });
    expect((await call("GET", path)).headers.get("retry-after")).toBe("1");
    expect((await get(`${path}/result`)).status).toBe(409);

    const events = (await api.request(`${path}/events`)).text();
    work();
    await until(accepted.body.id, (job) => job.progress.objective);
    const partial = await get(`${path}/result`);
    expect(partial.partial).toBe(true);
    expect(evaluate(hardScenario(), partial).valid).toBe(true);

    await call("POST", `${path}/cancel`);
    expect(await ended(accepted.body.id)).toMatchObject({ status: "cancelled", attempts: 1 });
    const kept = await get(`${path}/result`);
    expect([kept.partial, kept.stopReason]).toEqual([undefined, "cancelled"]);
    expect(kept.objective).toBeLessThanOrEqual(partial.objective);
    expect((await get(`${path}/history`)).items.at(-1).objective).toBe(kept.objective);
    expect((await call("GET", path)).headers.get("retry-after")).toBeNull();
    expect(await events).toMatch(/^event: progress\n.*"queued".*"running".*event: end\n[^\n]*"cancelled"[^\n]*\n\n$/s);

    const warm = await submit({
      scenario: hardScenario(),
      startFrom: accepted.body.id,
      options: { maxIterations: 0, threads: 1 },
    });
    expect((await ended(warm)).status).toBe("succeeded");
    expect((await get(`/v1/jobs/${warm}/result`)).objective).toBeLessThanOrEqual(kept.objective);
  });
});

test("jobs start by priority, whatever their kind, and then by age", async () => {
  const { submit, ended, work } = await testService();
  const low = await submit({ scenario: tinyScenario(), priority: "low" });
  const older = await submit({ scenario: tinyScenario() });
  const newer = await submit({ scenario: tinyScenario() });
  const high = await submit({ scenario: lateFlight(), options: { algorithm: "baseline" }, priority: "high" });
  work({ concurrency: 1 });
  const jobs = await Promise.all([high, older, newer, low].map(ended));
  expect(jobs.map(({ status }) => status)).toEqual(Array(4).fill("succeeded"));
  const starts = jobs.map(({ startedAt }) => startedAt);
  expect(starts).toEqual(starts.toSorted());
});

test("an infeasible scenario is a job that succeeded, and a worker takes only its kinds", async () => {
  const { get, submit, ended, work } = await testService();
  const other = await submit({ scenario: lateFlight() });
  const id = await submit({ scenario: { ...tinyScenario(), maxFlights: [1, 0] } });
  work({ kinds: ["makespan"] });
  expect((await ended(id)).status).toBe("succeeded");
  expect(await get(`/v1/jobs/${id}/result`)).toMatchObject({ status: "infeasible", objective: null });
  expect((await get("/v1/jobs?status=queued")).items.map((job) => job.id)).toEqual([other]);
});

test("requests with one idempotency key make one job, even at the same moment", async () => {
  const { call, get } = await testService();
  const post = (body) => call("POST", "/v1/jobs", body, { "Idempotency-Key": "monday" });
  const answers = await Promise.all(
    Array.from({ length: 6 }, () => post({ scenario: tinyScenario(), priority: "low" })),
  );
  answers.push(await post({ priority: "low", scenario: tinyScenario() }));
  expect(new Set(answers.map(({ status, body }) => `${status} ${body.id}`))).toEqual(
    new Set([`202 ${answers[0].body.id}`]),
  );
  expect((await post({ scenario: tinyScenario(9) })).status).toBe(422);
  expect([(await get("/v1/jobs")).items.length, (await get("/v1/scenarios")).items.length]).toEqual([1, 1]);
});

test("a job solves the version that it was given, and lists filter by scenario", async () => {
  const { call, get, submit } = await testService();
  const scenarioId = (await call("POST", "/v1/scenarios", tinyScenario(1))).body.id;
  const before = await submit({ scenarioId });
  await call("PUT", `/v1/scenarios/${scenarioId}`, tinyScenario(2));
  const ids = [before, await submit({ scenarioId }), await submit({ scenarioId, version: 1 })];
  await submit({ scenario: tinyScenario() });
  expect(await Promise.all(ids.map((id) => get(`/v1/jobs/${id}/scenario`)))).toEqual([1, 2, 1].map(tinyScenario));
  expect((await get(`/v1/jobs?scenarioId=${scenarioId}`)).items.map(({ id }) => id)).toEqual(ids.toReversed());
});

test("a faulty request names its place, and stores nothing", async () => {
  const { call, get, submit } = await testService();
  const scenario = tinyScenario();
  const planless = await submit({ scenario });
  const { scenarioId } = await get(`/v1/jobs/${planless}`);
  const cases = [
    [{}, "/scenario"],
    [[], ""],
    [{ scenario, scenarioId }, "/scenarioId"],
    [{ scenarioId: "nothing\0" }, "/scenarioId"],
    [{ scenarioId, version: 2 }, "/version"],
    [{ scenarioId, options: { algorithm: "ea1" } }, "/options/algorithm"],
    [{ scenario, options: { timeLimitSeconds: 1e9 } }, "/options/timeLimitSeconds"],
    [{ scenario, startFrom: "nothing" }, "/startFrom"],
    [{ scenario, startFrom: planless }, "/startFrom"],
    [{ scenario: lateFlight(), startFrom: planless }, "/startFrom"],
    [{ scenario, race: 65 }, "/race"],
    [{ scenario, prioity: "high" }, "/prioity"],
  ];
  for (const [request, pointer] of cases) {
    expect(await call("POST", "/v1/jobs", request)).toMatchObject({ status: 422, body: { errors: [{ pointer }] } });
  }
  for (const query of ["status=done", "limit=0", "limit=x", "cursor=x", "statsu=queued"]) {
    expect((await get(`/v1/jobs?${query}`)).errors[0].pointer).toBe(`/${query.split("=")[0]}`);
  }
  for (const path of ["nothing", "%00", `${scenarioId}/result`, "x/events", "x/scenario", "x/history"]) {
    expect((await get(`/v1/jobs/${path}`)).status).toBe(404);
  }
  expect([(await get("/v1/jobs")).items.length, (await get("/v1/scenarios")).items.length]).toEqual([1, 1]);
});

test("a waiting job is cancelled at once, and a second cancel changes nothing", async () => {
  const { call, get, submit } = await testService();
  const id = await submit({ scenario: tinyScenario(), race: 2 });
  const cancelled = await call("POST", `/v1/jobs/${id}/cancel`);
  expect(cancelled).toMatchObject({ status: 200, body: { status: "cancelled", attempts: 0 } });
  expect((await call("POST", `/v1/jobs/${id}/cancel`)).body).toEqual(cancelled.body);
  expect((await get(`/v1/jobs?parentId=${id}`)).items.map(({ status }) => status)).toEqual(["cancelled", "cancelled"]);
  expect((await get(`/v1/jobs/${id}/result`)).status).toBe(409);
  expect((await call("POST", `/v1/jobs/${id}/retry`)).status).toBe(409);
});

test("a race keeps the best of its seeds, and a proof ends it early", async () => {
  const { get, submit, ended, work } = await testService();
  const id = await submit({ scenario: hardScenario(), options: { seed: 5, maxIterations: 30, threads: 1 }, race: 3 });
  const proved = await submit({ scenario: tinyScenario(), race: 3 });
  work({ concurrency: 1 });
  expect(await ended(id)).toMatchObject({ status: "succeeded", race: 3, attempts: 3 });
  const seeds = (await get(`/v1/jobs?parentId=${id}`)).items;
  expect(seeds.map(({ options }) => options.seed).sort()).toEqual([5, 6, 7]);
  const result = await get(`/v1/jobs/${id}/result`);
  expect(result.objective).toBe(Math.min(...seeds.map(({ progress }) => progress.objective ?? Infinity)));
  expect(evaluate(hardScenario(), result)).toMatchObject({ valid: true, objective: result.objective });

  expect((await ended(proved)).status).toBe("succeeded");
  expect(await get(`/v1/jobs/${proved}/result`)).toMatchObject({ status: "optimal", objective: 3 });
  expect((await get(`/v1/jobs?parentId=${proved}&status=cancelled`)).items.length).toBeGreaterThan(0);
  expect((await get("/v1/jobs")).items).toHaveLength(2);
});
