import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { longJob, tinyScenario } from "@airside/api/testing/scenarios";
import type { Job, JobRequest } from "@airside/client";
import { evaluate } from "@airside/core";
import { groupBy, range } from "@airside/core/common/lists";
import { eventually, queryOnce, startTestPostgres, startTestRedis, type TestServer } from "@airside/store/testing";
import { Redis } from "ioredis";
import pLimit from "p-limit";
import { Cluster, type Member } from "./cluster.ts";

const STAGES = 5;
/** How many clients submit at once, at most, and how many follow jobs. */
const CLIENTS = 8;
/** The most jobs in a stage that take a solver some work. The others are tiny. */
const HARDER_JOBS = 20;

/** What the faults cost, in seconds. */
interface FaultReport {
  jobs: number;
  resumedAfterKill: number;
  resumedAfterFreeze: number;
  handedBack: number;
  refusedWithoutPostgres: number;
}

/** Steady work for a cluster, and the faults that befall it meanwhile. */
class FaultRun {
  private readonly cluster: Cluster;
  private readonly postgres: TestServer;
  private readonly requests = new Map<string, JobRequest>();
  /** Each job and its result, as first seen once it had ended. */
  private readonly firstSeen: Promise<[Job, unknown]>[] = [];
  private readonly following = pLimit(CLIENTS);
  private readonly tinyLimit: number | undefined;

  constructor(cluster: Cluster, postgres: TestServer, tinyLimit: number | undefined) {
    this.tinyLimit = tinyLimit;
    this.cluster = cluster;
    this.postgres = postgres;
  }

  /** Submits `count` jobs while `fault` strikes. The client repeats what goes unanswered, under one key. */
  async during<Value>(count: number, fault: () => Promise<Value>): Promise<Value> {
    const { scenario } = longJob();
    const harder = { scenario, options: { timeLimitSeconds: 60, maxIterations: 50, threads: 1 } };
    const every = Math.max(5, Math.ceil(count / HARDER_JOBS));
    const submitting = pLimit(Math.min(CLIENTS, Math.ceil(count / 100))).map(range(count), async (index) => {
      const tiny = { scenario: tinyScenario(this.requests.size + 1), options: { timeLimitSeconds: this.tinyLimit } };
      await this.submit(index % every === every - 1 ? harder : tiny);
      await sleep(30);
    });
    return (await Promise.all([fault(), submitting]))[0];
  }

  /** Sends `signal` to a worker in the middle of a solve, and waits until another has gone on with it. */
  async strike(signal: NodeJS.Signals, { id, worker }: Target): Promise<number> {
    const { client } = this.cluster;
    const saved = await client.result(id);
    const began = performance.now();
    worker.child.kill(signal);
    await eventually(() => this.cluster.members.some((other) => other !== worker && startedOn(other, id)));
    const seconds = (performance.now() - began) / 1000;
    await client.cancel(id);
    const job = await client.wait(id);
    assert.equal(job.attempts, signal === "SIGTERM" ? 1 : 2);
    assert.ok(Number(job.progress.objective) <= Number(saved.objective), "the saved plan was lost");
    return seconds;
  }

  /** A long job that has saved a plan, and its worker. */
  async target(): Promise<Target> {
    const id = await this.submit({ ...longJob(), priority: "high" });
    await eventually(async () => (await this.cluster.client.job(id)).progress.objective);
    return { id, worker: await eventually(() => this.cluster.members.find((member) => startedOn(member, id))) };
  }

  /** Every accepted job has ended once, with one valid result that has not changed since. */
  async verify(): Promise<number> {
    const { client, members } = this.cluster;
    const log = members.flatMap((member) => member.log);
    const linesOf = groupBy(log, ({ jobId }) => jobId);
    await this.following.map(await Promise.all(this.firstSeen), async ([job, first]) => {
      const request = this.requests.get(job.id);
      assert.ok(request && "scenario" in request);
      const result = await client.result(job.id);
      assert.deepEqual([await client.job(job.id), result], [job, first]);
      assert.equal(job.status, request.priority === "high" ? "cancelled" : "succeeded");
      assert.notEqual(result.objective, null, `job ${job.id} ended without a plan`);
      const { valid, objective } = evaluate(request.scenario, result);
      assert.deepEqual([valid, objective, result.partial], [true, result.objective, undefined]);
      assert.ok((linesOf.get(job.id) ?? []).filter((line) => line.msg === `job ${job.status}`).length <= 1);
    });
    const counts = "select (select count(*) from jobs)::int as jobs, (select count(*) from results)::int as results";
    const { size } = this.requests;
    assert.deepEqual(await queryOnce(this.postgres.url, counts), [{ jobs: size, results: size }]);
    assert.deepEqual(
      log.filter(({ level }) => level === "error"),
      [],
    );
    return size;
  }

  private async submit(request: JobRequest): Promise<string> {
    const { client } = this.cluster;
    const { id } = await client.submit(request);
    this.requests.set(id, request);
    const seen = this.following(async (): Promise<[Job, unknown]> => [await client.wait(id), await client.result(id)]);
    // `verify` reports a failure.
    seen.catch(() => {});
    this.firstSeen.push(seen);
    return id;
  }
}

interface Target {
  id: string;
  worker: Member;
}

function startedOn({ log }: Member, id: string): boolean {
  return log.some(({ jobId, msg }) => jobId === id && msg === "job started");
}

/** The delete locks rows in another order than BullMQ does, so Postgres may end it to break a deadlock. */
function emptyQueueTable({ url }: TestServer): Promise<unknown> {
  const unlessDeadlock = (error: { code?: string }) => (error.code === "40P01" ? undefined : Promise.reject(error));
  return eventually(() => queryOnce(url, "delete from bullmq.job").catch(unlessDeadlock));
}

async function upsetRedis(redis: TestServer, run: FaultRun, count: number): Promise<void> {
  await redis.stop();
  await run.during(Math.ceil(count / 2), () => sleep(500));
  await redis.start();
  await run.during(Math.floor(count / 2), async () => {
    await sleep(300);
    const connection = new Redis(redis.url);
    await connection.flushall();
    connection.disconnect();
  });
}

/**
 * Runs `jobs` jobs on three workers through SIGKILL, SIGSTOP and SIGTERM of workers, SIGKILL of the API,
 * a restart and flush of the queue, and a restart of Postgres. It uses the built command.
 * @param tinyLimit the time limit of the tiny jobs, in seconds
 * @throws unless every job ends once, with a valid result
 */
export async function runFaults(backend: "postgres" | "redis", jobs: number, tinyLimit?: number): Promise<FaultReport> {
  const postgres = await startTestPostgres();
  const redis = backend === "redis" ? await startTestRedis() : undefined;
  // With one slot each, no two long jobs share a worker.
  const cluster = await Cluster.create({
    DATABASE_URL: postgres.url,
    REDIS_URL: redis?.url ?? "",
    AIRSIDE_CONCURRENCY: "1",
  });
  const run = new FaultRun(cluster, postgres, tinyLimit);
  const share = Math.ceil(jobs / STAGES);
  try {
    const [api] = await Promise.all(
      (["api", "worker", "worker", "worker"] as const).map((role) => cluster.start(role)),
    );

    const [killed, frozen] = [await run.target(), await run.target()];
    const [resumedAfterKill, resumedAfterFreeze] = await run.during(share, () =>
      Promise.all([run.strike("SIGKILL", killed), run.strike("SIGSTOP", frozen), cluster.start("worker")]),
    );
    frozen.worker.child.kill("SIGCONT");
    await eventually(() => frozen.worker.log.some(({ jobId, msg }) => jobId === frozen.id && /was taken/.test(msg)));

    await run.during(share, async () => {
      await sleep(100);
      await api.interrupt("SIGKILL");
      await cluster.start("api");
    });

    if (redis) await upsetRedis(redis, run, share);
    else await run.during(share, () => sleep(100).then(() => emptyQueueTable(postgres)));

    const refusedWithoutPostgres = await run.during(share, async () => {
      await sleep(200);
      await postgres.stop();
      const began = performance.now();
      assert.equal((await fetch(`${cluster.url}/v1/jobs`)).status, 503);
      const seconds = (performance.now() - began) / 1000;
      await sleep(1000);
      await postgres.start();
      return seconds;
    });

    const stopped = await run.target();
    const [handedBack] = await run.during(share, () =>
      Promise.all([run.strike("SIGTERM", stopped), cluster.start("worker")]),
    );
    assert.equal((await stopped.worker.ended).code, 0);

    return { jobs: await run.verify(), resumedAfterKill, resumedAfterFreeze, handedBack, refusedWithoutPostgres };
  } finally {
    await cluster.dispose();
    await Promise.all([postgres.dispose(), redis?.dispose()]);
  }
}
