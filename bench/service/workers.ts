import { hardScenario } from "@airside/api/testing/scenarios";
import { printRow } from "../measure.ts";
import { allEnded, inParallel, milliseconds, type Rig } from "./rig.ts";

const JOBS = 10;
/** About a second's work. */
const ITERATIONS = 1000;

/** The same solves on one worker and on two, each with one slot. */
export async function measureWorkers(rig: Rig): Promise<void> {
  const { id: scenarioId } = await rig.call("/v1/scenarios", hardScenario());
  const request = { scenarioId, options: { maxIterations: ITERATIONS, threads: 1, timeLimitSeconds: 100 } };
  const batch = (count: number): Promise<number> =>
    milliseconds(() => inParallel(count, () => rig.call("/v1/jobs", request)).then(() => allEnded(rig)));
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
