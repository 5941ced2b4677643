import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { runGuarded } from "../embedded/watchdog.ts";
import { freePort, startTestServer, type TestServer } from "./server.ts";
import { skipLoudly } from "./skip.ts";

function findRedis(): string {
  return spawnSync("/bin/sh", ["-c", "command -v redis-server"], { encoding: "utf8" }).stdout.trim();
}

/**
 * Whether redis-server is installed. If not, says loudly that the named tests are skipped.
 * @throws under CI, where nothing may be skipped
 */
export function hasRedis(tests = "the queue tests on Redis"): boolean {
  return findRedis() !== "" || skipLoudly(tests, "redis-server");
}

/** A Redis set up as in production (append-only, noeviction), which a test may stop and restart. */
export function startTestRedis(): Promise<TestServer> {
  return startTestServer(async (directory, givenPort) => {
    const port = givenPort ?? (await freePort());
    const log = join(directory, "redis.log");
    const settings = { port, bind: "127.0.0.1", dir: directory, appendonly: "yes", "maxmemory-policy": "noeviction" };
    const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
    const output = openSync(log, "w");
    const server = runGuarded([findRedis(), ...flags], { output });
    closeSync(output);
    const exited = server.exited.then(() => true);
    while (!readFileSync(log, "utf8").includes("Ready to accept connections")) {
      if (await Promise.race([exited, sleep(10, false)])) {
        throw new Error(`redis-server did not start:\n${readFileSync(log, "utf8")}`);
      }
    }
    return { url: `redis://127.0.0.1:${port}`, stop: server.stop };
  });
}
