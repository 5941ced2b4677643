import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import type { Account } from "./watchdog.ts";

/** Who runs Postgres, which refuses to run as root: the cluster's owner, else `nobody`. Undefined means this user. */
export function accountFor(cluster: string): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const owner = statSync(cluster, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  // macOS gives nobody a negative id, or its unsigned form; Node wants a signed 32-bit number.
  const idOfNobody = (flag: string): number => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" })) | 0;
  return { uid: idOfNobody("-u"), gid: idOfNobody("-g") };
}
