import { existsSync } from "node:fs";
import { Redis } from "ioredis";
import { afterEach, expect, test, vi } from "vitest";
import { createTestDatabase, hasRedis, queryOnce, startTestRedis } from "./index.ts";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test("each test database is empty and apart from the others", async () => {
  const [first, second] = await Promise.all([createTestDatabase(), createTestDatabase()]);
  await queryOnce(first.url, "create table flights (id text)");
  await expect(queryOnce(second.url, "select * from flights")).rejects.toThrow(/does not exist/);
  await first.drop();
  await expect(queryOnce(first.url, "select 1")).rejects.toThrow(/does not exist/);
});

test.runIf(hasRedis("the test of the Redis helper"))("a test Redis keeps its port and data on restart", async () => {
  const server = await startTestRedis();
  const redis = new Redis(server.url).on("error", () => {});
  await redis.set("flight", "TP1");
  await server.restart();
  expect(await redis.get("flight")).toBe("TP1");
  redis.disconnect();
  await server.dispose();
  expect(existsSync(server.directory)).toBe(false);
});

test("a missing redis-server is a loud skip, and a failure under CI", () => {
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  vi.stubEnv("PATH", "/nowhere");
  vi.stubEnv("CI", "");
  expect(hasRedis("these tests")).toBe(false);
  expect(write).toHaveBeenCalledWith(expect.stringContaining("SKIPPED: these tests"));
  vi.stubEnv("CI", "true");
  expect(() => hasRedis()).toThrow(/redis-server is not installed/);
});
