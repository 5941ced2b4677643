import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";

function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, "utf8").trim();
  } catch {
    return "";
  }
}

/** The quota of one control group, of version 2 or 1, in cores. */
function quotaIn(folder: string): number {
  const limit =
    readOrEmpty(`${folder}/cpu.max`) ||
    `${readOrEmpty(`${folder}/cpu.cfs_quota_us`)} ${readOrEmpty(`${folder}/cpu.cfs_period_us`)}`;
  const [quota, period] = limit.split(" ").map(Number);
  return quota > 0 && period > 0 ? quota / period : Infinity;
}

/** The tightest CPU quota of this process's control groups and their parents, in cores; Infinity without one. */
export function cpuQuota(root = ""): number {
  let least = Infinity;
  for (const [, controllers, path] of readOrEmpty(`${root}/proc/self/cgroup`).matchAll(/^\d+:([^:]*):(.*)$/gm)) {
    if (controllers !== "" && !controllers.split(",").includes("cpu")) continue;
    // A container may see its own group at the top of the mount, under whatever path the host has for it.
    const parts = `${controllers && "/cpu"}${path}`.split("/");
    for (; parts.length > 0; parts.pop()) least = Math.min(least, quotaIn(`${root}/sys/fs/cgroup${parts.join("/")}`));
  }
  return least;
}

let cores: number | undefined;

/** How many threads can run at once. Node 20 counts the machine's cores, whatever a container's quota. */
export function usableCores(): number {
  cores ??= Math.min(availableParallelism(), Math.ceil(cpuQuota()));
  return cores;
}
