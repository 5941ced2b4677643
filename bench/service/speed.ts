import { setTimeout as sleep } from "node:timers/promises";
import { longJob, tinyScenario } from "@airside/api/testing/scenarios";
import { range } from "@airside/core/common/lists";
import { eventually } from "@airside/store/testing";
import { createPostgresBackend, Queue, Worker, withBackend } from "bullmq";
import { printRow } from "../measure.ts";
import { inParallel, milliseconds, percentile, type Rig, runTinyJobs, sample } from "./rig.ts";

const JOBS = 1000;

/** Empty jobs a second through BullMQ alone, in one process: no HTTP, no tables of ours and no solve. */
async function bareBullMq({ databaseUrl, redisUrl }: Rig): Promise<number> {
  let done = 0;
  const count = async (): Promise<number> => ++done;
  const onPostgres = withBackend(createPostgresBackend);
  const queue = redisUrl
    ? new Queue("bare", { connection: { url: redisUrl } })
    : new onPostgres.Queue("bare", { connection: databaseUrl });
  const worker = redisUrl
    ? new Worker("bare", count, { connection: { url: redisUrl }, concurrency: 2 })
    : new onPostgres.Worker("bare", count, { connection: databaseUrl, concurrency: 2 });
  await Promise.all([queue.waitUntilReady(), worker.waitUntilReady()]);
  const took = await milliseconds(async () => {
    await inParallel(JOBS, () => queue.add("empty", {}, { removeOnComplete: true }));
    await eventually(() => done === JOBS, 2);
  });
  await Promise.all([queue.close(), worker.close()]);
  return (1000 * JOBS) / took;
}

async function submitToResult({ call }: Rig, priority = "normal"): Promise<void> {
  const { id } = await call("/v1/jobs", { scenario: tinyScenario(), priority });
  await eventually(async () => (await call(`/v1/jobs/${id}`)).status === "succeeded", 2);
  await call(`/v1/jobs/${id}/result`);
}

async function startLongJob({ call }: Rig, priority = "normal"): Promise<string> {
  const { id } = await call("/v1/jobs", { ...longJob(), priority });
  await eventually(async () => (await call(`/v1/jobs/${id}`)).progress.objective);
  return id;
}

function cancelTime({ call }: Rig, id: string): Promise<number> {
  return milliseconds(async () => {
    await call(`/v1/jobs/${id}/cancel`, {});
    await eventually(async () => (await call(`/v1/jobs/${id}`)).status === "cancelled", 5);
  });
}

/** One worker with two slots: how long a tiny job takes. */
export async function measureLatency(rig: Rig): Promise<void> {
  await rig.cluster.start("worker", { AIRSIDE_CONCURRENCY: "2" });
  await runTinyJobs(rig, 200);
  const delays = await sample(100, () => submitToResult(rig));
  printRow([
    "tiny job, submit to result",
    `median ${percentile(delays, 50).toFixed(1)} ms, p99 ${percentile(delays, 99).toFixed(1)} ms`,
  ]);
}

/** The same worker's throughput, polls while both slots solve, and cancel. */
export async function measureSpeed(rig: Rig): Promise<void> {
  await rig.cluster.start("worker", { AIRSIDE_CONCURRENCY: "2" });
  await runTinyJobs(rig, 200);
  printRow(["tiny jobs a second", (await runTinyJobs(rig, JOBS)).toFixed(0)]);
  printRow(["empty jobs a second, bare BullMQ", (await bareBullMq(rig)).toFixed(0)]);

  const ids = [await startLongJob(rig), await startLongJob(rig)];
  const polls = (
    await Promise.all(range(4).map((client) => sample(300, () => rig.call(`/v1/jobs/${ids[client % 2]}`), 5)))
  ).flat();
  printRow([
    "status poll, two solves running",
    `median ${percentile(polls, 50).toFixed(1)} ms, p99 ${percentile(polls, 99).toFixed(1)} ms`,
  ]);

  const cancels = [await cancelTime(rig, ids[0])];
  while (cancels.length < 5) cancels.push(await cancelTime(rig, await startLongJob(rig)));
  cancels.push(await cancelTime(rig, ids[1]));
  printRow(["cancel, slowest of 6", `${Math.max(...cancels).toFixed(0)} ms`]);
}

/** One worker whose only slot a `low` job holds: how long a tiny `high` job takes. */
export async function measurePreemption(rig: Rig): Promise<void> {
  await rig.cluster.start("worker", { AIRSIDE_CONCURRENCY: "1" });
  const low = await startLongJob(rig, "low");
  const delays: number[] = [];
  while (delays.length < 5) {
    await eventually(async () => (await rig.call(`/v1/jobs/${low}`)).status === "running");
    await sleep(500);
    delays.push(await milliseconds(() => submitToResult(rig, "high")));
  }
  printRow(["tiny high job behind a low one, slowest of 5", `${Math.max(...delays).toFixed(0)} ms`]);
}
