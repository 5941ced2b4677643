import { hardScenario } from "@airside/api/testing/scenarios";
import type { Job, Page } from "@airside/client";
import { measureSolve, printRow } from "../measure.ts";
import { allEnded, inParallel, type Rig } from "./rig.ts";

const JOBS = 6;
/** A shared machine's speed drifts, so one worker and two take turns. */
const ROUNDS = 3;
/** A few seconds' work. */
const ITERATIONS = 2000;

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
  await rig.cluster.start("worker", { AIRSIDE_CONCURRENCY: "1" });
  const second = await rig.cluster.start("worker", { AIRSIDE_CONCURRENCY: "1" });
  await batch(4);
  let one = 0;
  let two = 0;
  for (let round = 0; round < ROUNDS; round++) {
    // Frozen and not stopped, so that it is as warm as the first when its turn comes.
    second.child.kill("SIGSTOP");
    one += (await batch(JOBS)) / 1000;
    second.child.kill("SIGCONT");
    two += (await batch(JOBS)) / 1000;
  }
  // What the machine itself gives: one solve in a process of its own, with no service, alone and beside another.
  const bare = async (): Promise<number> => (await measureSolve(hardScenario(), request.options)).result.seconds;
  let alone = 0;
  let paired = 0;
  for (let round = 0; round < ROUNDS; round++) {
    alone += 2 * (await bare());
    paired += Math.max(...(await Promise.all([bare(), bare()])));
  }
  printRow(["two bare processes against one", `${(alone / paired).toFixed(2)} times`]);
  printRow([
    `${ROUNDS * JOBS} solves, two workers against one`,
    `${(one / two).toFixed(2)} times (${one.toFixed(1)} s, ${two.toFixed(1)} s)`,
  ]);
}
