import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import getPort from "get-port";
import { type Account, removeAtExit, runGuarded } from "../embedded/watchdog.ts";
import { skipLoudly } from "./skip.ts";

/** A real server of a test's own. Its URL and its data stay the same across restarts. */
export interface TestServer {
  url: string;
  /** The directory of its data. */
  directory: string;
  stop(): Promise<void>;
  start(): Promise<void>;
  restart(): Promise<void>;
  /** Stops it and removes its data. */
  dispose(): Promise<void>;
}

type Launch = (directory: string, port?: number) => Promise<{ url: string; stop(): Promise<void> }>;

/** A loopback port that was free a moment ago. */
export function freePort(): Promise<number> {
  return getPort({ host: "127.0.0.1" });
}

/** A directory that is removed even if the test run is killed. */
export function temporaryDirectory(): { path: string; remove(): Promise<void> } {
  const path = mkdtempSync(join(tmpdir(), "airside-test-"));
  return { path, remove: removeAtExit(path) };
}

/** Makes a test server of a function that launches one, on a free port unless it is given one. */
export async function startTestServer(launch: Launch): Promise<TestServer> {
  const { path: directory, remove } = temporaryDirectory();
  let running: Awaited<ReturnType<Launch>> | undefined = await launch(directory);
  const { url } = running;

  async function stop(): Promise<void> {
    await running?.stop();
    running = undefined;
  }

  async function start(): Promise<void> {
    running ??= await launch(directory, Number(new URL(url).port));
  }

  return { url, directory, stop, start, restart: () => stop().then(start), dispose: () => stop().then(remove) };
}

function findProgram(name: string): string {
  // Debian keeps some servers off an ordinary user's PATH.
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  return spawnSync("/bin/sh", ["-c", `command -v ${name}`], { encoding: "utf8", env }).stdout.trim();
}

/** Whether a program is installed. If not, see `skipLoudly`. */
export function hasProgram(name: string, tests: string): boolean {
  return findProgram(name) !== "" || skipLoudly(tests, name);
}

/** Starts a server, and waits until its output says `ready`. @returns what stops it */
export async function runUntilReady(
  [name, ...args]: string[],
  log: string,
  ready: string,
  account?: Account,
): Promise<() => Promise<void>> {
  const output = openSync(log, "w");
  const server = runGuarded([findProgram(name), ...args], { output, account });
  closeSync(output);
  const exited = server.exited.then(() => true);
  while (!readFileSync(log, "utf8").includes(ready)) {
    if (await Promise.race([exited, sleep(10, false)]))
      throw new Error(`${name} did not start:\n${readFileSync(log, "utf8")}`);
  }
  return server.stop;
}
