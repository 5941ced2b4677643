import { startTestPostgres } from "@airside/store/testing";
import { expect, onTestFinished, test } from "vitest";
import { hardScenario, tinyScenario } from "./testing/scenarios.ts";
import { testService } from "./testing/service.ts";

test("a body past a limit is refused", async () => {
  const { call } = await testService({ AIRSIDE_MAX_BODY_MB: "11" });
  const post = async (body) => (await call("POST", "/v1/scenarios", body)).body;
  expect(await post(" ".repeat(12 * 2 ** 20))).toMatchObject({ status: 413 });
  expect(await post("[".repeat(1000))).toMatchObject({ status: 422, detail: expect.stringContaining("nested") });
  expect(await post(`[${"0,".repeat(5_000_000)}0]`)).toMatchObject({
    status: 422,
    detail: expect.stringContaining("values"),
  });
  const tooMany = await post({ kind: "fleet", aircraft: [], flights: Array(60_000).fill({}) });
  expect(tooMany.errors).toEqual([{ pointer: "/flights", detail: expect.stringContaining("at most 50000") }]);
  expect(await post("{")).toMatchObject({ status: 400 });
  expect(await post(`\uFEFF${JSON.stringify({ ...tinyScenario(), name: `"${"[".repeat(99)}` })}`)).toMatchObject({
    version: 1,
  });
});

test("a large scenario is checked like a small one, and its list of faults is capped", async () => {
  const { call, get } = await testService();
  const scenario = hardScenario();
  const { id } = (await call("POST", "/v1/scenarios", JSON.stringify(scenario, null, 2))).body;
  expect((await get(`/v1/scenarios/${id}`)).scenario).toEqual(scenario);
  const minutes = scenario.minutes.map((row) => row.map(String));
  const { status, body } = await call("POST", "/v1/jobs", { scenario: { ...scenario, minutes } });
  expect([status, body.errors.length, body.errors[0].pointer]).toEqual([422, 1000, "/scenario/minutes/0/0"]);
  expect(body.detail).toMatch(/9\d{3} faults/);
});

test("a full queue and a flood of requests get 429, but a repeat still gets its job", async () => {
  const { call } = await testService({ AIRSIDE_MAX_QUEUED_JOBS: "1", AIRSIDE_REQUESTS_PER_SECOND: "5" });
  const post = (key) => call("POST", "/v1/jobs", { scenario: tinyScenario() }, { "Idempotency-Key": key });
  const [first, second, repeat] = [await post("a"), await post("b"), await post("a")];
  expect([second.status, second.headers.get("retry-after"), repeat.body.id]).toEqual([429, "1", first.body.id]);
  const flood = await Promise.all(Array.from({ length: 100 }, () => call("GET", "/v1/jobs")));
  expect(new Set(flood.map(({ status }) => status))).toEqual(new Set([200, 429]));
});

test("metrics count waiting and ended jobs", async () => {
  const { call, get, submit } = await testService();
  await submit({ scenario: tinyScenario(), priority: "high" });
  await call("POST", `/v1/jobs/${await submit({ scenario: tinyScenario() })}/cancel`);
  await get("/metrics");
  expect((await get("/metrics")).split("\n")).toEqual(
    expect.arrayContaining([
      'airside_jobs_queued{kind="makespan",priority="high"} 1',
      'airside_jobs_queued{kind="makespan",priority="normal"} 0',
      'airside_jobs_ended_total{kind="makespan",status="cancelled"} 1',
      'airside_job_wait_seconds_bucket{kind="makespan",le="3600"} 1',
      'airside_job_solve_seconds_bucket{kind="makespan",le="0.01"} 1',
      'airside_job_solve_seconds_count{kind="fleet"} 0',
    ]),
  );
});

test("the API's page loads nothing from outside", async () => {
  const { call, get } = await testService();
  const addresses = [...(await get("/docs")).matchAll(/(?:src|href)="([^"]+)"/g)].map(([, address]) => address);
  const files = addresses.filter((address) => !address.startsWith("data:"));
  expect(files).toEqual(Array(3).fill(expect.stringMatching(/^\/docs\//)));
  for (const file of files) expect((await call("GET", file)).status).toBe(200);
  expect(await get("/v1/nothing")).toMatchObject({ status: 404, title: "Not Found" });
});

test("with Postgres down the answer is 503, and afterwards all is as before", async () => {
  const postgres = await startTestPostgres();
  onTestFinished(() => postgres.dispose());
  const { call, get, submit } = await testService({ DATABASE_URL: postgres.url });
  const id = await submit({ scenario: tinyScenario() });
  await postgres.stop();
  const answers = await Promise.all([
    call("POST", "/v1/jobs", { scenario: tinyScenario() }),
    call("GET", "/readyz"),
    call("GET", "/healthz"),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([503, 503, 200]);
  await postgres.start();
  expect((await get("/v1/jobs")).items).toMatchObject([{ id }]);
});
