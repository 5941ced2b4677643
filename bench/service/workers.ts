import { hardScenario } from "@airside/api/testing/scenarios";
import type { Job, Page } from "@airside/client";
import { printRow } from "../measure.ts";
import { allEnded, inParallel, type Rig } from "./rig.ts";

const JOBS = 10;
/** About a second's work. */
const ITERATIONS = 1000;

/** The same solves on one worker and on two, each with one slot. */
export async function measureWorkers(rig: Rig): Promise<void> {
  const { id: scenarioId } = await rig.call("/v1/scenarios", hardScenario());
  const request = { scenarioId, options: { maxIterations: ITERATIONS, threads: 1, timeLimitSeconds: 100 } };
  // Timed by the jobs' own records, since frequent polls would take from the solvers only when both cores are busy.
  const batch = async (count: number): Promise<number> => {
    await inParallel(count, () => rig.call("/v1/jobs", request));
    await allEnded(rig, 1000);
    const { items } = await rig.call<Page<Job>>(`/v1/jobs?limit=${count}`);
    const times = items.flatMap((job) => [job.createdAt, String(job.finishedAt)].map(Date.parse));
    return Math.max(...times) - Math.min(...times);
  };
  const seconds: number[] = [];
  for (const workers of [1, 2]) {
    await rig.cluster.start("worker", { AIRSIDE_CONCURRENCY: "1" });
    await batch(workers);
    seconds.push((await batch(JOBS)) / 1000);
  }
  const [one, two] = seconds;
  printRow([
    `${JOBS} solves, two workers against one`,
    `${(one / two).toFixed(2)} times (${one.toFixed(1)} s, ${two.toFixed(1)} s)`,
  ]);
}
