import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

/** A line of "id state parent" for each process. Slim Linux images have no `ps`. */
function processLines(): string[] {
  if (process.platform !== "linux") {
    return execFileSync("ps", ["-A", "-o", "pid=,stat=,ppid="], { encoding: "utf8" }).trim().split("\n");
  }
  return readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      try {
        return readFileSync(`/proc/${pid}/stat`, "utf8").replace(/\(.*\)/s, "");
      } catch {
        return [];
      }
    });
}

/** Each living process's parent, by its id. */
function parents(): Map<number, number> {
  const rows = processLines().map((line) => line.trim().split(/\s+/));
  return new Map(
    rows.filter(([, state]) => !state.startsWith("Z")).map(([id, , parent]) => [Number(id), Number(parent)]),
  );
}

/** The ids of a process's children, their children and so on. */
export function descendants(pid: number): number[] {
  const living = parents();
  const family = new Set([pid]);
  for (const member of family) {
    for (const [id, parent] of living) if (parent === member) family.add(id);
  }
  return [...family].slice(1);
}

/** Those of the processes that have not ended. */
export function stillRunning(pids: number[]): number[] {
  const living = parents();
  return pids.filter((pid) => living.has(pid));
}
