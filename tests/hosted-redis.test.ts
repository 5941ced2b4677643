// The service on Redis as providers offer it.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { createServer } from "node:tls";
import { tinyScenario } from "@airside/api/testing/scenarios";
import { testService } from "@airside/api/testing/service";
import { eventually, freePort, hasProgram, hasRedis, startTestRedis, temporaryDirectory } from "@airside/store/testing";
import { drain } from "@airside/worker";
import { describe, expect, onTestFinished, test } from "vitest";
import { issueCertificate } from "./testing/certificate.ts";
import { airside } from "./testing/command.ts";

const tiny = { scenario: tinyScenario() };

async function redis(settings = {}) {
  const server = await startTestRedis(settings);
  onTestFinished(server.dispose);
  return server.url;
}

const ask = (url, ...command) =>
  execFileSync("redis-cli", ["-u", url, ...command], { encoding: "utf8", stdio: "pipe" });

describe.runIf(hasRedis("the tests of hosted Redis"))("Redis", () => {
  test("a wrong or missing password stops the start, and one that has changed since is logged", async () => {
    const url = await redis({ requirepass: "right" });
    const as = (password) => url.replace("//", `//default:${password}@`);
    for (const REDIS_URL of [url, as("not-this")]) {
      const { message } = await testService({ REDIS_URL }).catch((error) => error);
      expect(message).toMatch(/REDIS_URL.*password/);
      expect(message).not.toContain("not-this");
    }
    const { submit, logged } = await testService({ REDIS_URL: as("right") });
    ask(as("right"), "config", "set", "requirepass", "newer");
    ask(as("newer"), "client", "kill", "type", "normal");
    await eventually(() => submit(tiny).then(() => logged.some((line) => line.includes("WRONGPASS"))), 500);
  });

  test("two installations on one Redis keep apart under their own prefixes", async () => {
    const REDIS_URL = await redis();
    const [one, other] = await Promise.all([
      testService({ REDIS_URL }),
      testService({ REDIS_URL, AIRSIDE_REDIS_PREFIX: "staging" }),
    ]);
    const [, id] = [await one.submit(tiny), await other.submit(tiny)];
    expect(await drain(one.store)).toEqual({ started: 1, emptied: true });
    expect(ask(REDIS_URL, "zrange", "staging:makespan:prioritized", "0", "-1").trim()).toBe(id);
  });

  test("a cluster works, whichever of its nodes is named", async () => {
    const nodes = [];
    while (nodes.length < 3) nodes.push(await redis({ "cluster-enabled": "yes", "cluster-port": await freePort() }));
    execFileSync("redis-cli", ["--cluster", "create", ...nodes.map((url) => new URL(url).host), "--cluster-yes"]);
    await eventually(() => nodes.every((url) => ask(url, "cluster", "info").includes("cluster_state:ok")), 200);
    const [first, second] = nodes;
    const worker = await testService({ REDIS_URL: first });
    const api = await testService({ REDIS_URL: second, DATABASE_URL: worker.store.config.databaseUrl });
    worker.work();
    for (const _ of nodes) expect((await api.ended(await api.submit(tiny))).status).toBe("succeeded");
    expect([...api.logged, ...worker.logged].filter((line) => /"(warn|error)"/.test(line))).toEqual([]);
  });

  test.runIf(hasProgram("openssl", "the test of TLS to Redis"))(
    "rediss:// names its server, and trusts a CA that it is given",
    async () => {
      const folder = temporaryDirectory();
      onTestFinished(folder.remove);
      const { ca, cert, key } = issueCertificate(folder.path);
      const REDIS_URL = await redis();
      // A shared host's front door, which serves only those who say whom they want.
      const front = createServer({ cert: readFileSync(cert), key: readFileSync(key) }, (socket) => {
        if (socket.servername !== "localhost") return socket.destroy();
        const behind = connect(Number(new URL(REDIS_URL).port), "127.0.0.1");
        socket
          .on("error", () => {})
          .pipe(behind.on("error", () => {}))
          .pipe(socket);
      });
      await once(front.listen(0, "127.0.0.1"), "listening");
      onTestFinished(() => void front.close());

      const { store, get, submit } = await testService({ REDIS_URL });
      const id = await submit(tiny);
      const env = { DATABASE_URL: store.config.databaseUrl, REDIS_URL: `rediss://localhost:${front.address().port}` };
      await expect(testService(env)).rejects.toThrow("NODE_EXTRA_CA_CERTS");
      expect((await airside(["worker", "--drain"], { env: { ...env, NODE_EXTRA_CA_CERTS: ca } })).code).toBe(0);
      expect((await get(`/v1/jobs/${id}`)).status).toBe("succeeded");
    },
  );
});
