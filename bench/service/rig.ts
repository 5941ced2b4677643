import { Agent, request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { tinyScenario } from "@airside/api/testing/scenarios";
import type { Job, Page } from "@airside/client";
import { range } from "@airside/core/common/lists";
import { startEmbeddedPostgres } from "@airside/store/embedded";
import { eventually, startTestRedis, temporaryDirectory } from "@airside/store/testing";
import { Cluster } from "../../tests/testing/cluster.ts";

export type Backend = "postgres" | "redis";

/** How many clients submit at once. */
const CLIENTS = 16;

/** The built API on servers of its own. Postgres waits for the disk, as in production. */
export interface Rig {
  cluster: Cluster;
  databaseUrl: string;
  redisUrl: string | undefined;
  /** GET, or with a body POST. Lighter than `fetch`, since the load shares its cores with the service. */
  call<Answer = Job>(path: string, body?: object): Promise<Answer>;
}

/** Sets a rig up, with the API but no worker, and takes it down after `use`. */
export async function withRig<Value>(backend: Backend, use: (rig: Rig) => Promise<Value>): Promise<Value> {
  const directory = temporaryDirectory();
  const postgres = await startEmbeddedPostgres(directory.path);
  const redis = backend === "redis" ? await startTestRedis() : undefined;
  const cluster = await Cluster.create({
    DATABASE_URL: postgres.url,
    REDIS_URL: redis?.url ?? "",
    AIRSIDE_REQUESTS_PER_SECOND: "100000",
  });
  const agent = new Agent({ keepAlive: true });
  const call = <Answer>(path: string, body?: object): Promise<Answer> =>
    new Promise((resolve, reject) => {
      const sent = request(cluster.url + path, { agent, method: body ? "POST" : "GET" }, (answer) => {
        const chunks: Buffer[] = [];
        answer
          .on("data", (chunk) => chunks.push(chunk))
          .on("end", () => {
            const text = Buffer.concat(chunks).toString();
            if (Number(answer.statusCode) < 300) resolve(JSON.parse(text));
            else reject(new Error(text));
          });
      });
      sent.on("error", reject).end(body && JSON.stringify(body));
    });
  try {
    await cluster.start("api");
    return await use({ cluster, databaseUrl: postgres.url, redisUrl: redis?.url, call });
  } finally {
    agent.destroy();
    await cluster.dispose();
    await Promise.all([postgres.stop(), redis?.dispose()]);
    await directory.remove();
  }
}

/** How long `work` takes. */
export async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** The times of `count` runs, one after another. */
export async function sample(count: number, work: () => Promise<unknown>, pauseMs = 0): Promise<number[]> {
  const times: number[] = [];
  while (times.length < count) {
    times.push(await milliseconds(work));
    if (pauseMs > 0) await sleep(pauseMs);
  }
  return times;
}

/** By nearest rank. */
export function percentile(values: number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((percent / 100) * values.length) - 1];
}

/** Does `work` `count` times, `CLIENTS` at once. */
export async function inParallel(count: number, work: () => Promise<unknown>): Promise<void> {
  let left = count;
  await Promise.all(
    range(CLIENTS).map(async () => {
      while (left-- > 0) await work();
    }),
  );
}

/** Waits until every job has ended. @throws if any has failed */
export async function allEnded({ call }: Rig, pauseMs = 20): Promise<void> {
  const none = async (status: string): Promise<boolean> =>
    (await call<Page<Job>>(`/v1/jobs?status=${status}&limit=1`)).items.length === 0;
  await eventually(async () => (await none("queued")) && none("running"), pauseMs);
  if (!(await none("failed"))) throw new Error("A job has failed.");
}

/** Submits tiny jobs and waits for them all. @returns jobs a second */
export async function runTinyJobs(rig: Rig, count: number): Promise<number> {
  const submit = (): Promise<Job> => rig.call("/v1/jobs", { scenario: tinyScenario() });
  return (1000 * count) / (await milliseconds(() => inParallel(count, submit).then(() => allEnded(rig))));
}
