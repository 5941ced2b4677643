import { readFileSync } from "node:fs";
import { join } from "node:path";
import { AirsideClient } from "@airside/client";
import { evaluate } from "@airside/core";
import {
  createTestDatabase,
  descendants,
  freePort,
  hasRedis,
  startTestRedis,
  stillRunning,
  temporaryDirectory,
} from "@airside/store/testing";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { airside, type Running, startAirside } from "./testing/command.ts";
import { endless, tiny } from "./testing/scenarios.ts";

const patiently = { timeout: 60_000, interval: 100 };

describe("serve, on the embedded Postgres", () => {
  const folder = temporaryDirectory();
  const env = { AIRSIDE_DATA_DIR: join(folder.path, "data") };
  const run = (args, scenario?) => airside(args, { env, input: JSON.stringify(scenario) });
  let server: Running;
  let client: AirsideClient;
  let finished: string;

  async function serve(...flags) {
    server = startAirside(["serve", ...flags], { env });
    client = new AirsideClient({ url: (await server.printed(/running at (\S+)/))[1] });
  }

  beforeAll(async () => {
    env.PORT = String(await freePort());
    await serve();
  });

  afterAll(async () => {
    await server.interrupt();
    await folder.remove();
  });

  test("submit prints an id, by which result and status find the job", async () => {
    finished = (await run(["submit", "-", "--priority", "high", "--seed", "7"], tiny)).stdout.trim();
    const saved = join(folder.path, "result.json");
    const result = await run(["result", finished, "--wait", "-o", saved]);
    expect(result).toMatchObject({ code: 0, stdout: expect.stringContaining("objective 5, proved optimal") });
    expect(JSON.parse(readFileSync(saved, "utf8"))).toEqual(await client.result(finished));
    expect(JSON.parse((await run(["status", finished, "--json"])).stdout)).toMatchObject({
      status: "succeeded",
      priority: "high",
      options: { seed: 7 },
    });
    expect((await run(["status"])).stdout).toMatch(new RegExp(`^${finished} .*succeeded`, "m"));
  });

  test("Ctrl-C ends only the wait; the best plan so far can be fetched, and cancel keeps it", async () => {
    const args = ["submit", "-", "--wait", "--time-limit", "100", "--threads", "1"];
    const waiting = startAirside(args, { env, input: JSON.stringify(endless), terminal: true });
    const [, id] = await waiting.printed(/Job (\S+)\n[\s\S]*best [\d,]+/);
    expect(await waiting.interrupt()).toMatchObject({ code: 130, stderr: expect.stringContaining("The job goes on") });
    await vi.waitFor(() => client.result(id), patiently);
    expect(JSON.parse((await run(["result", id, "--json"])).stdout)).toMatchObject({ partial: true });

    expect((await run(["cancel", id])).stdout).toContain(`Job ${id}: cancelled, objective`);
    expect(evaluate(endless, await client.result(id)).valid).toBe(true);
  });

  test("what the service refuses is bad input, in the service's words", async () => {
    expect(await run(["status", "nonesuch"])).toMatchObject({ code: 2, stderr: "No job has that id.\n" });
    expect(await run(["submit", "-", "--start-from", "nonesuch"], tiny)).toMatchObject({
      code: 2,
      stderr: "--start-from: No job has that id.\n",
    });
    expect((await run(["weights", "-"], tiny)).stderr).toMatch(/^Only crew has weights/);
  });

  test.each([
    ["", /^--idempotency-key: "" should be/],
    ["night €", /--idempotency-key.*Latin-1/],
    ["taken", /^This Idempotency-Key made job .* from a different request/],
  ])("the idempotency key %j is bad input", async (key, message) => {
    await client.submit({ scenario: tiny, priority: "low" }, { idempotencyKey: "taken" });
    const refused = await run(["submit", "-", "--idempotency-key", key], tiny);
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  });

  test("a second serve on the same data is told so", async () => {
    const { code, stderr } = await run(["serve"]);
    expect([code, stderr]).toEqual([
      3,
      expect.stringContaining(`in use by another Airside (process ${server.child.pid})`),
    ]);
  });

  test("a SIGKILL leaves no process behind, and the next start has the data and adds no examples", async () => {
    const family = descendants(server.child.pid);
    expect(family.length).toBeGreaterThan(2);
    const { items } = await client.jobs();
    server.child.kill("SIGKILL");
    await serve("--demo");
    expect((await client.jobs()).items).toEqual(items);
    expect(await client.result(finished)).toMatchObject({ objective: 5 });
    await vi.waitFor(() => expect(stillRunning(family)).toEqual([]), patiently);
  });

  test("Ctrl-C during a solve exits 0 and leaves no process behind", async () => {
    const { id } = await client.submit({ scenario: endless, options: { threads: 1 } });
    await vi.waitFor(() => client.result(id), patiently);
    const family = descendants(server.child.pid);
    expect(await server.interrupt()).toMatchObject({ code: 0, stderr: "" });
    await vi.waitFor(() => expect(stillRunning(family)).toEqual([]), patiently);
  });

  test("without a service, a command says how to get one", async () => {
    expect(await run(["status"])).toMatchObject({
      code: 3,
      stderr: expect.stringMatching(/No answer.*\n.*AIRSIDE_URL/),
    });
  });
});

test.runIf(hasRedis("the test of api and worker as Docker Compose runs them"))(
  "api and worker run apart on an outside Postgres and Redis, behind a first key",
  async () => {
    const [database, redis, port] = await Promise.all([createTestDatabase(), startTestRedis(), freePort()]);
    onTestFinished(redis.dispose);
    const key = "a-first-key-for-this-test";
    const stores = { DATABASE_URL: database.url, REDIS_URL: redis.url };
    const api = startAirside(["api"], { env: { ...stores, PORT: String(port), AIRSIDE_FIRST_KEY: key } });
    const worker = startAirside(["worker"], { env: stores });
    const stopBoth = () => Promise.all([api.interrupt("SIGTERM"), worker.interrupt("SIGTERM")]);
    onTestFinished(stopBoth);
    await api.printed(/api started/);

    const env = { AIRSIDE_URL: `http://127.0.0.1:${port}` };
    const submit = (more) =>
      airside(["submit", "-", "--wait", "--json"], { env: { ...env, ...more }, input: JSON.stringify(tiny) });
    expect(await submit({})).toMatchObject({ code: 3, stderr: expect.stringContaining("Set AIRSIDE_API_KEY") });
    expect(JSON.parse((await submit({ AIRSIDE_API_KEY: key })).stdout)).toMatchObject({ objective: 5 });
    for (const { code, stdout } of await stopBoth()) {
      expect(code).toBe(0);
      for (const line of stdout.trim().split("\n")) expect(JSON.parse(line)).toHaveProperty("msg");
    }
  },
);

test("a bad setting is named, and exits 2", async () => {
  expect(await airside(["worker"], { env: { PORT: "http" } })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^PORT: should be/),
  });
});
