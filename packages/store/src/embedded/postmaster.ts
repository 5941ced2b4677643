import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import getPort, { clearLockedPorts } from "get-port";
import { type Cluster, failure, runOnCluster } from "./cluster.ts";
import type { Guarded } from "./watchdog.ts";

const POLL_MS = 20;
const ORPHAN_PATIENCE_MS = 30_000;
/** Failures that pass: a port taken since it was chosen, or backends of a killed server that have yet to notice. */
const PASSING_FAILURE = /already in use|shared memory block .* still in use/;
const TRIES = 20;

/** A running Postgres server. */
export interface Postmaster extends Guarded {
  port: number;
}

function pidFile(path: string): string {
  return join(path, "data/postmaster.pid");
}

/** What the cluster's last server says of itself, if it has not stopped cleanly. */
export function readPidFile(path: string): { pid: number; port: number; ready: boolean } | undefined {
  try {
    const lines = readFileSync(pidFile(path), "utf8").split("\n");
    return { pid: Number(lines[0]), port: Number(lines[3]), ready: lines[7]?.trim() === "ready" };
  } catch {
    return undefined;
  }
}

/** A setting on the server's command line that tells it from any process that has since got the same id. */
function marker(path: string): string {
  const { dev, ino } = statSync(path);
  return `--cluster_name=airside-${dev}-${ino}-embedded`;
}

/** A process's program and arguments; "" if it has ended. */
export function commandLine(pid: number): string {
  try {
    return process.platform === "linux"
      ? readFileSync(`/proc/${pid}/cmdline`, "utf8")
      : execFileSync("ps", ["-ww", "-o", "args=", "-p", String(pid)], { encoding: "utf8" });
  } catch {
    return "";
  }
}

/** Ends a server that has outlived its Airside. Only the holder of the data directory's lock may call this. */
async function clearOrphan(path: string): Promise<void> {
  const pid = readPidFile(path)?.pid;
  if (pid === undefined) return;
  const began = Date.now();
  while (commandLine(pid).includes(marker(path))) {
    try {
      process.kill(pid, Date.now() - began < ORPHAN_PATIENCE_MS ? "SIGINT" : "SIGKILL");
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
    }
    await sleep(POLL_MS);
  }
  rmSync(pidFile(path), { force: true });
}

async function launch(cluster: Cluster, port: number): Promise<Postmaster | undefined> {
  const server = runOnCluster(cluster, (reachable) => [
    cluster.binaries.postgres,
    "-D",
    `${reachable}/data`,
    marker(cluster.path),
    `--port=${port}`,
    "--listen_addresses=127.0.0.1",
    "--unix_socket_directories=",
    "--log_checkpoints=off",
    ...(cluster.durable ? [] : ["--fsync=off", "--full_page_writes=off", "--max_connections=300"]),
  ]);
  const exited = server.exited.then(() => true);
  while (!readPidFile(cluster.path)?.ready) {
    if (await Promise.race([exited, sleep(POLL_MS, false)])) return undefined;
  }
  return { ...server, port };
}

/** The port of last time if it is free, so that processes which share the server find it again after a restart. */
async function choosePort(path: string): Promise<number> {
  const file = `${path}.port`;
  const last = existsSync(file) ? Number(readFileSync(file, "utf8")) : 0;
  // Or it would pass over a port that it gave this process a moment ago.
  clearLockedPorts();
  const port = await getPort({ port: last, host: "127.0.0.1" });
  writeFileSync(file, String(port));
  return port;
}

/** Starts the cluster's server, on a free port unless one is given, and waits until it takes connections. */
export async function startPostmaster(cluster: Cluster, port?: number): Promise<Postmaster> {
  for (let tries = 1; ; tries++) {
    await clearOrphan(cluster.path);
    const server = await launch(cluster, port ?? (await choosePort(cluster.path)));
    if (server) return server;
    const error = failure(cluster, "did not start");
    if (tries === TRIES || !PASSING_FAILURE.test(error.message)) throw error;
    await sleep(250);
  }
}
