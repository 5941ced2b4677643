import { execFileSync } from "node:child_process";
import { sum } from "@airside/core/common/lists";
import { eventually } from "@airside/store/testing";
import type { Member } from "../../tests/testing/cluster.ts";
import { printRow } from "../measure.ts";
import { type Rig, runTinyJobs } from "./rig.ts";

/** The resident memory of the process `id`, or of its children. */
function megabytes(column: "pid" | "ppid", id: number | undefined): number {
  const rows = execFileSync("ps", ["-A", "-o", `${column}=,rss=`], { encoding: "utf8" })
    .trim()
    .split("\n");
  const sizes = rows.map((row) => row.trim().split(/\s+/).map(Number));
  return Math.round(sum(sizes, ([owner, kilobytes]) => (owner === id ? kilobytes : 0)) / 1024);
}

/** Resident memory also holds garbage that is yet to be collected; this does not. */
async function liveHeap({ child, log }: Member): Promise<number> {
  log.length = 0;
  child.kill("SIGUSR2");
  return Number((await eventually(() => log.find(({ msg }) => msg.startsWith("heap ")))).msg.slice(5));
}

/** Memory after each thousand of 5,000 tiny jobs. */
export async function measureMemory(rig: Rig): Promise<void> {
  const NODE_OPTIONS = `--expose-gc --import=${new URL("./report-heap.mjs", import.meta.url)}`;
  await rig.cluster.members[0].interrupt();
  const api = await rig.cluster.start("api", { NODE_OPTIONS });
  const worker = await rig.cluster.start("worker", { NODE_OPTIONS, AIRSIDE_CONCURRENCY: "2" });
  const gauges: Record<string, () => number | Promise<number>> = {
    "API, resident": () => megabytes("pid", api.child.pid),
    "API, live heap": () => liveHeap(api),
    "worker, resident": () => megabytes("pid", worker.child.pid),
    "worker, live heap": () => liveHeap(worker),
    "two solver processes, resident": () => megabytes("ppid", worker.child.pid),
  };
  const readings: number[][] = [];
  while (readings.length < 5) {
    await runTinyJobs(rig, 1000);
    readings.push(await Promise.all(Object.values(gauges).map((read) => read())));
  }
  for (const [index, name] of Object.keys(gauges).entries()) {
    printRow([`${name}, MB after each 1,000 jobs`, readings.map((reading) => reading[index]).join(", ")]);
  }
}
