import { execFileSync } from "node:child_process";
import { sum } from "@airside/core/common/lists";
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

/** Resident memory after each thousand of 5,000 tiny jobs. */
export async function measureMemory(rig: Rig): Promise<void> {
  const [api] = rig.cluster.members;
  const worker = await rig.cluster.start("worker", { AIRSIDE_CONCURRENCY: "2" });
  const readings: number[][] = [];
  while (readings.length < 5) {
    await runTinyJobs(rig, 1000);
    readings.push([
      megabytes("pid", api.child.pid),
      megabytes("pid", worker.child.pid),
      megabytes("ppid", worker.child.pid),
    ]);
  }
  for (const [index, name] of ["API", "worker", "two solver processes"].entries()) {
    printRow([`${name}, MB after each 1,000 jobs`, readings.map((reading) => reading[index]).join(", ")]);
  }
}
