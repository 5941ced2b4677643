// `npm run bench -- service [PART...] [postgres|redis]`. By default every part, on both of the queue's backends.
import { hasRedis } from "@airside/store/testing";
import { runFaults } from "../../tests/testing/faults.ts";
import { printRow } from "../measure.ts";
import { measureMemory } from "./memory.ts";
import { type Backend, withRig } from "./rig.ts";
import { measureLatency, measurePreemption, measureSpeed } from "./speed.ts";
import { measureStored } from "./stored.ts";
import { measureWorkers } from "./workers.ts";

async function measureFaults(backend: Backend): Promise<void> {
  const report = await runFaults(backend, 10_000, 0.5);
  printRow(["jobs that ended once, with a valid plan", `all ${report.jobs}`]);
  printRow(["running again after SIGKILL of its worker", `${report.resumedAfterKill.toFixed(1)} s`]);
  printRow(["running again after SIGSTOP", `${report.resumedAfterFreeze.toFixed(1)} s`]);
  printRow(["running again after SIGTERM", `${report.handedBack.toFixed(2)} s`]);
  printRow(["503 with Postgres down", `${(1000 * report.refusedWithoutPostgres).toFixed(0)} ms`]);
}

const PARTS: Record<string, (backend: Backend) => Promise<void>> = {
  latency: (backend) => withRig(backend, measureLatency),
  speed: (backend) => withRig(backend, measureSpeed),
  preemption: (backend) => withRig(backend, measurePreemption),
  workers: (backend) => withRig(backend, measureWorkers),
  stored: (backend) => withRig(backend, measureStored),
  memory: (backend) => withRig(backend, measureMemory),
  faults: measureFaults,
};

export async function run(args: string[]): Promise<void> {
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(130));
  const chosen = <Name extends string>(names: Name[]): Name[] =>
    names.some((name) => args.includes(name)) ? names.filter((name) => args.includes(name)) : names;
  for (const backend of chosen<Backend>(["postgres", "redis"])) {
    if (backend === "redis" && !hasRedis("the benchmark on Redis")) continue;
    printRow([`queue on ${backend}`, "measured"], true);
    for (const part of chosen(Object.keys(PARTS))) await PARTS[part](backend);
    console.log();
  }
}
