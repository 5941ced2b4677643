import { hardScenario, longJob, tinyScenario } from "@airside/api/testing/scenarios";
import { testService } from "@airside/api/testing/service";
import { evaluate } from "@airside/core";
import { eventually } from "@airside/store/testing";
import { expect, test } from "vitest";
import { drain } from "./index.ts";
import { solvers } from "./testing/solvers.ts";

test("a stopped worker hands its job back at no cost, and the next goes on with the plan and the time left", async () => {
  const { store, get, submit, until, ended, work } = await testService();
  const id = await submit(longJob());
  const first = work();
  await until(id, (job) => job.progress.objective);
  await first.stop();
  expect(await until(id, (job) => job.status !== "running")).toMatchObject({
    status: "queued",
    attempts: 0,
    error: null,
  });
  const saved = await get(`/v1/jobs/${id}/result`);

  await store.db.execute("update jobs set seconds = 299");
  work();
  expect(await ended(id)).toMatchObject({ status: "succeeded", attempts: 1 });
  const result = await get(`/v1/jobs/${id}/result`);
  expect(result).toMatchObject({ stopReason: "timeLimit" });
  expect(result.seconds).toBeGreaterThan(299);
  expect(result.objective).toBeLessThanOrEqual(saved.objective);
  expect(evaluate(hardScenario(), result)).toMatchObject({ valid: true, objective: result.objective });
});

test("a solver that dies costs its own job an attempt, and a hung one is ended by a cancel", async () => {
  const { call, get, submit, until, ended, work } = await testService();
  await eventually(() => solvers().length === 0);
  work({ concurrency: 2 });
  const victim = await submit(longJob());
  await until(victim, (job) => job.progress.objective);
  const [victimSolver] = solvers();
  const bystander = await submit(longJob());
  await until(bystander, (job) => job.progress.objective);
  const bystanderSolver = solvers().find((pid) => pid !== victimSolver);

  process.kill(victimSolver, "SIGKILL");
  expect((await until(victim, (job) => job.attempts === 2)).error).toMatch(/SIGKILL/);
  expect(await get(`/v1/jobs/${bystander}`)).toMatchObject({ status: "running", attempts: 1, error: null });

  process.kill(bystanderSolver, "SIGSTOP");
  await call("POST", `/v1/jobs/${bystander}/cancel`);
  expect((await ended(bystander)).status).toBe("cancelled");
  const kept = await get(`/v1/jobs/${bystander}/result`);
  expect([kept.stopReason, evaluate(hardScenario(), kept).valid]).toEqual(["cancelled", true]);
  await eventually(() => !solvers().includes(bystanderSolver));
});

test("a job that keeps running out of memory fails with the cause, and can be retried", async () => {
  const { call, get, submit, until, ended, work } = await testService();
  const id = await submit(longJob());
  const cramped = work({ solveMemoryMegabytes: 10 });
  expect(await ended(id)).toMatchObject({
    status: "failed",
    attempts: 3,
    error: expect.stringContaining("out of memory"),
  });
  await cramped.stop();
  expect((await call("POST", `/v1/jobs/${id}/retry`)).body).toMatchObject({ status: "queued", error: null });
  work();
  expect(await until(id, (job) => job.status === "running" && job.progress.objective)).toMatchObject({ attempts: 4 });
  expect(await get("/metrics")).toContain('airside_jobs_running{kind="makespan"} 1');
});

test("a drain works until nothing waits, though a solver throws", async () => {
  const { store, get, submit } = await testService();
  const broken = await submit({ scenario: tinyScenario() });
  await store.db.execute("update scenario_versions set body = '{'");
  const ids = [await submit({ scenario: tinyScenario() }), await submit({ scenario: tinyScenario(), race: 2 })];
  expect(await drain(store)).toMatchObject({ emptied: true });
  for (const id of ids) expect((await get(`/v1/jobs/${id}`)).status).toBe("succeeded");
  expect(await get(`/v1/jobs/${broken}/result`)).toMatchObject({
    status: 409,
    detail: expect.stringContaining("JSON"),
  });
  expect(await drain(store)).toEqual({ started: 0, emptied: true });
});

test("a drain with a deadline hands its job back", async () => {
  const { store, get, submit, until } = await testService();
  const id = await submit(longJob());
  expect(await drain(store, { deadline: Date.now() + 5000 })).toEqual({ started: 1, emptied: false });
  await until(id, (job) => job.status === "queued");
  expect(await get(`/v1/jobs/${id}`)).toMatchObject({ attempts: 0, startedAt: expect.any(String) });
});
