import { join } from "node:path";
import { freePort, hasProgram, runUntilReady, startTestServer, type TestServer } from "./server.ts";

/**
 * Whether redis-server is installed. If not, says loudly that the named tests are skipped.
 * @throws under CI, where nothing may be skipped
 */
export function hasRedis(tests = "the queue tests on Redis"): boolean {
  return hasProgram("redis-server", tests);
}

/** A Redis set up as in production (append-only, noeviction), which a test may stop and restart. */
export function startTestRedis(more: Record<string, string | number> = {}): Promise<TestServer> {
  return startTestServer(async (directory, givenPort) => {
    const port = givenPort ?? (await freePort());
    const settings = { port, bind: "127.0.0.1", dir: directory, appendonly: "yes", "maxmemory-policy": "noeviction" };
    const flags = Object.entries({ ...settings, ...more }).flatMap(([name, value]) => [`--${name}`, String(value)]);
    const stop = await runUntilReady(
      ["redis-server", ...flags],
      join(directory, "redis.log"),
      "Ready to accept connections",
    );
    return { url: `redis://127.0.0.1:${port}`, stop };
  });
}
