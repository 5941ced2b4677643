// The service as BullMQ's own client sees and steers it.
import { lateFlight, longJob, tinyScenario } from "@airside/api/testing/scenarios";
import { testService } from "@airside/api/testing/service";
import { startAttempt } from "@airside/store/jobs/attempts";
import { eventually, hasRedis, startTestRedis } from "@airside/store/testing";
import { createPostgresBackend, Queue, withBackend } from "bullmq";
import { Redis } from "ioredis";
import pg from "pg";
import { describe, expect, onTestFinished, test } from "vitest";
import { drain } from "./index.ts";

const tiny = { scenario: tinyScenario() };

describe.each(["Postgres", ...(hasRedis() ? ["Redis"] : [])])("with the queue on %s", (backend) => {
  async function setUp() {
    const redis = backend === "Redis" ? await startTestRedis() : undefined;
    onTestFinished(() => redis?.dispose());
    const service = await testService({ REDIS_URL: redis?.url, AIRSIDE_CONCURRENCY: "1" });
    const connectionString = service.store.config.databaseUrl;
    const connection = redis
      ? new Redis(redis.url).on("error", () => {})
      : new pg.Pool({ connectionString, options: "-c search_path=bullmq" });
    const Client = redis ? Queue : withBackend(createPostgresBackend).Queue;
    const queue = new Client("makespan", { connection, prefix: "airside" }).on("error", () => {});
    onTestFinished(() => void (redis ? connection.disconnect() : connection.end()));
    const startOrder = async () =>
      (await service.store.db.execute("select id from jobs order by started_at")).rows.map(({ id }) => id);
    return { ...service, redis, queue, startOrder };
  }

  test("a paused queue holds a job back, a running job is active with its progress, and the counts agree", async () => {
    const { store, queue, call, get, submit, until, ended, work } = await setUp();
    await queue.pause();
    const [held, next, dropped] = [await submit(longJob()), await submit(tiny), await submit(tiny)];
    await submit({ scenario: lateFlight(), priority: "low" });
    expect(await drain(store)).toEqual({ started: 1, emptied: true });
    expect((await get(`/v1/jobs/${held}`)).status).toBe("queued");

    work();
    await queue.resume();
    await until(held, (job) => job.progress.objective);
    await eventually(async () => (await queue.getJob(held)).progress.objective);
    expect(await queue.getJobState(held)).toBe("active");
    await call("POST", `/v1/jobs/${dropped}/cancel`);
    await expect
      .poll(() => queue.getJobCounts(), { timeout: 60_000 })
      .toMatchObject({ active: 1, prioritized: 1, waiting: 0 });
    expect(await get("/metrics")).toContain('airside_jobs_queued{kind="makespan",priority="normal"} 1');

    await call("POST", `/v1/jobs/${held}/cancel`);
    for (const id of [held, next]) {
      const { status, progress } = await ended(id);
      await eventually(async () => (await queue.getJobState(id)) === "completed");
      expect(await queue.getJob(id)).toMatchObject({ returnvalue: status, progress });
    }
  });

  test("jobs start by priority across kinds, and then by age", async () => {
    const { store, submit, startOrder } = await setUp();
    const fleet = { scenario: lateFlight() };
    const requests = [
      { ...fleet, priority: "low" },
      tiny,
      fleet,
      { ...tiny, priority: "high" },
      tiny,
      { ...fleet, priority: "high" },
    ];
    const ids = [];
    for (const request of requests) ids.push(await submit(request));
    await drain(store);
    expect(await startOrder()).toEqual([3, 5, 1, 2, 4, 0].map((index) => ids[index]));
  });

  test("a high job takes the slot of a low one, which keeps its plan, its time and its attempts", async () => {
    const { get, submit, until, ended, work } = await setUp();
    const low = await submit({ ...longJob(), priority: "low" });
    work();
    const { progress } = await until(low, (job) => job.progress.objective && job.progress.seconds > 0.3);
    expect((await ended(await submit({ scenario: lateFlight(), priority: "high" }))).status).toBe("succeeded");
    const resumed = await until(low, (job) => job.status === "running");
    expect(resumed).toMatchObject({ attempts: 1, error: null });
    expect(resumed.progress.seconds).toBeGreaterThanOrEqual(progress.seconds);
    expect((await get(`/v1/jobs/${low}/result`)).objective).toBeLessThanOrEqual(progress.objective);
  });

  test("jobs that release 0.1 left waiting or running are queued in their order", async () => {
    const { store, queue, get, submit, startOrder } = await setUp();
    const ids = [await submit({ ...tiny, priority: "low" }), await submit(tiny), await submit(tiny)];
    await queue.drain();
    await queue.add("solve", {}, { jobId: ids[0], removeOnComplete: true, removeOnFail: true });
    await startAttempt(store.db, ids[1]);
    expect(await drain(store)).toEqual({ started: 3, emptied: true });
    expect(await startOrder()).toEqual([ids[1], ids[2], ids[0]]);
    for (const id of ids) expect((await get(`/v1/jobs/${id}`)).status).toBe("succeeded");
  });

  test("a job that the queue loses while it runs goes on, and one that it has given up on fails", async () => {
    const { store, queue, call, submit, until, ended, work } = await setUp();
    const abandoned = await submit(tiny);
    const other = await store.queue.worker("makespan");
    const taken = await other.getNextJob("token");
    await startAttempt(store.db, abandoned);
    taken.opts.attempts = 1;
    await taken.moveToFailed(new Error("Given up."), "token");
    const id = await submit(longJob());
    work();
    expect(await ended(abandoned)).toMatchObject({ status: "failed", error: expect.stringContaining("worker") });

    await until(id, (job) => job.progress.objective);
    await queue.obliterate({ force: true });
    await eventually(async () => (await queue.getJobState(id)) === "active");
    expect(await until(id, (job) => job.status === "running")).toMatchObject({ attempts: 1, error: null });
    await call("POST", `/v1/jobs/${id}/cancel`);
    await call("POST", `/v1/jobs/${abandoned}/retry`);
    expect((await ended(abandoned)).status).toBe("succeeded");
  });

  test("a job that has stalled too often fails unsolved", async () => {
    const { store, redis, get, submit } = await setUp();
    const id = await submit(tiny);
    const reason = "job stalled more than allowable limit";
    const { options } = await store.queue.backend.connect();
    if (redis) await options.connection.hset(`airside:makespan:${id}`, "defa", reason);
    else await store.db.execute(`update bullmq.job set deferred_failure = '${reason}'`);
    await drain(store);
    expect(await get(`/v1/jobs/${id}`)).toMatchObject({ status: "failed", error: expect.stringContaining("worker") });
  });

  test.runIf(backend === "Redis")("a job is accepted while Redis is down, and starts when it is back", async () => {
    const { store, redis, get, submit, ended, work } = await setUp();
    await redis.stop();
    const id = await submit(tiny);
    await expect(drain(store)).rejects.toThrow("REDIS_URL");
    work();
    expect((await get(`/v1/jobs/${id}`)).status).toBe("queued");
    await redis.start();
    expect((await ended(id)).status).toBe("succeeded");
  });
});
