import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import type { Binaries } from "./binaries.ts";
import { type Account, type Guarded, runGuarded } from "./watchdog.ts";

const USER = "airside";
const UNFINISHED = "postgres-unfinished-";

/** The folder that holds Postgres's `data` and its `password`, and the means to run Postgres on it. */
export interface Cluster {
  path: string;
  account: Account | undefined;
  binaries: Binaries;
  /** False trades safety in a power cut for speed. */
  durable: boolean;
}

/** Where the cluster of a data directory is. */
export function clusterPath(dataDir: string): string {
  return join(dataDir, "postgres");
}

/** The connection URL of the cluster's server, with its password. */
export function clusterUrl(path: string, port: number): string {
  return `postgres://${USER}:${fs.readFileSync(join(path, "password"), "utf8").trim()}@127.0.0.1:${port}/postgres`;
}

/** Runs one of Postgres's programs. `command` gets the path by which that program can reach the cluster. */
export function runOnCluster({ path, account }: Cluster, command: (reachable: string) => string[]): Guarded {
  const output = fs.openSync(`${clusterPath(dirname(path))}.log`, "w", 0o600);
  const directory = fs.openSync(path, "r");
  // An inherited descriptor leads past parents that the account may not enter, such as root's home.
  const reachable = account && process.platform === "linux" ? "/proc/self/fd/3" : path;
  try {
    return runGuarded(command(reachable), { account, output, directory });
  } finally {
    fs.closeSync(output);
    fs.closeSync(directory);
  }
}

/** An error that ends with the last lines that Postgres's latest program wrote. */
export function failure({ path }: Cluster, what: string): Error {
  const log = fs.readFileSync(`${path}.log`, "utf8").trim().split("\n").slice(-10).join("\n");
  return new Error(`The embedded Postgres in ${path} ${what}:\n${log}`);
}

/** Makes the cluster if it is not there. It appears whole or not at all, so an interrupted start does no harm. */
export async function ensureCluster(cluster: Cluster): Promise<void> {
  const { path, account, binaries, durable } = cluster;
  const dataDir = dirname(path);
  for (const name of fs.readdirSync(dataDir).filter((entry) => entry.startsWith(UNFINISHED))) {
    fs.rmSync(join(dataDir, name), { recursive: true, force: true, maxRetries: 10 });
  }
  if (fs.existsSync(path)) return;

  const draft = fs.mkdtempSync(join(dataDir, UNFINISHED));
  fs.writeFileSync(join(draft, "password"), randomBytes(24).toString("hex"), { mode: 0o600, flush: true });
  if (account) for (const owned of [draft, join(draft, "password")]) fs.chownSync(owned, account.uid, account.gid);
  const initdb = runOnCluster({ ...cluster, path: draft }, (reachable) => [
    binaries.initdb,
    `--pgdata=${reachable}/data`,
    `--pwfile=${reachable}/password`,
    `--username=${USER}`,
    "--auth=scram-sha-256",
    "--encoding=UTF8",
    "--locale=C",
    "--no-instructions",
    ...(durable ? [] : ["--no-sync"]),
  ]);
  if ((await initdb.exited) !== 0) {
    fs.rmSync(draft, { recursive: true, force: true });
    throw failure(cluster, "could not be created");
  }
  fs.renameSync(draft, path);
}
