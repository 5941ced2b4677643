import { createKey, revokeKey } from "@airside/store";
import { expect, test } from "vitest";
import { startApi } from "../server.ts";
import { tinyScenario } from "../testing/scenarios.ts";
import { testService } from "../testing/service.ts";

const bearer = (secret) => ({ Authorization: `Bearer ${secret}` });

test("with no key, only this machine's own callers are answered", async () => {
  const { store, call } = await testService();
  const status = async (path, headers) => (await call("GET", path, undefined, headers)).status;
  for (const path of ["/v1/jobs", "/metrics", "/openapi.json"]) {
    for (const Host of ["localhost:3000", "127.0.0.1", "[::1]:80"])
      expect(await status(path, { Host, Origin: `http://${Host}` })).toBe(200);
    for (const Host of ["other.example", "localhost.example", "127.0.0.1.example:3000"])
      expect(await status(path, { Host })).toBe(403);
    for (const Origin of ["https://other.example", "null", "http://localhost:8080"])
      expect(await status(path, { Origin })).toBe(403);
  }
  expect(await status("/readyz", { Host: "other.example" })).toBe(200);
  await expect(startApi({ ...store, config: { ...store.config, host: "0.0.0.0", port: 0 } })).rejects.toThrow(/no key/);
});

test("once a key exists, every route with data needs one, even after the last is revoked", async () => {
  const { store, call, get } = await testService();
  const key = await createKey(store.db, "planner", "read-write");
  const { paths } = await get("/openapi.json");
  for (const [path, methods] of Object.entries(paths).filter(([path]) => !/^\/(healthz|readyz)$/.test(path))) {
    for (const method of Object.keys(methods)) {
      expect([method, path, (await call(method.toUpperCase(), path)).status]).toEqual([method, path, 401]);
    }
  }
  const status = async (headers) => (await call("GET", "/v1/jobs", undefined, headers)).status;
  expect(await status(bearer("wrong"))).toBe(401);
  expect(await status({ ...bearer(key.secret), Host: "airside.example" })).toBe(200);
  expect(await status({ "X-API-Key": key.secret })).toBe(200);
  await revokeKey(store.db, key.id);
  expect([await status(bearer(key.secret)), await status({})]).toEqual([401, 401]);
});

test("a read-only key reads and evaluates, and no secret is stored or logged", async () => {
  const first = "the-first-key-of-all";
  const { store, call, logged } = await testService({ AIRSIDE_FIRST_KEY: first });
  const { secret } = await createKey(store.db, "viewer", "read-only");
  const scenario = tinyScenario();
  const accepted = await call("POST", "/v1/jobs", { scenario }, { ...bearer(first), "X-Request-Id": "req-1" });
  const { id } = accepted.body;
  expect((await call("GET", `/v1/jobs/${id}`, undefined, bearer(secret))).status).toBe(200);
  expect((await call("POST", "/v1/evaluate", { scenario, plan: { assignments: [] } }, bearer(secret))).status).toBe(
    200,
  );
  expect((await call("POST", `/v1/jobs/${id}/cancel`, undefined, bearer(secret))).status).toBe(403);

  expect(accepted.headers.get("x-request-id")).toBe("req-1");
  expect(logged.map((line) => JSON.parse(line))).toContainEqual(
    expect.objectContaining({ requestId: "req-1", jobId: id, status: 202 }),
  );
  const written = JSON.stringify([logged, (await store.db.execute("select * from api_keys")).rows]);
  for (const text of [first, secret, new URL(store.config.databaseUrl).password]) expect(written).not.toContain(text);
});
