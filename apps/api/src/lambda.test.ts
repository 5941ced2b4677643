import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { answerLambda } from "./lambda.ts";
import { tinyScenario } from "./testing/scenarios.ts";
import { testService } from "./testing/service.ts";

const headers = { host: "localhost" };
const httpApi = (stage, rawPath, method = "GET") => ({ rawPath, headers, requestContext: { stage, http: { method } } });
const restApi = (stage, path, httpMethod = "GET") => ({
  path,
  httpMethod,
  headers,
  requestContext: { stage, path: `/${stage}${path}` },
});

test("a stage is taken off the path, and put before the addresses in the answer", async () => {
  const { api } = await testService();
  const body = JSON.stringify({ scenario: tinyScenario() });
  for (const [event, base] of [
    [httpApi("prod", "/prod/v1/jobs", "POST"), "/prod"],
    [httpApi("v1", "/v1/v1/jobs", "POST"), "/v1"],
    [httpApi("$default", "/v1/jobs", "POST"), ""],
    [restApi("v1", "/v1/jobs", "POST"), "/v1"],
  ]) {
    const answer = await answerLambda(api, { ...event, body });
    expect([answer.statusCode, answer.headers.location]).toEqual([
      202,
      `${base}/v1/jobs/${JSON.parse(answer.body).id}`,
    ]);
  }
  expect((await answerLambda(api, httpApi("prod", "/prod/docs"))).body).toContain('src="/prod/docs/start.js"');
  expect(JSON.parse((await answerLambda(api, restApi("prod", "/openapi.json"))).body).servers).toEqual([
    { url: "/prod" },
  ]);
});

test("an answer too large for a load balancer is compressed, or refused with the reason", async () => {
  const { api, get } = await testService();
  const ask = (path, more = {}) =>
    answerLambda(api, { path, httpMethod: "GET", headers: { ...headers, ...more }, requestContext: { elb: {} } });
  const path = "/docs/swagger-ui-bundle.js";
  const answer = await ask(path, { "accept-encoding": "gzip, br" });
  expect(JSON.stringify(answer).length).toBeLessThan(1_000_000);
  expect(gunzipSync(Buffer.from(answer.body, "base64")).toString() === (await get(path))).toBe(true);
  expect(await ask(path, { "accept-encoding": "identity" })).toMatchObject({ statusCode: 406 });
  expect(await ask("/healthz")).toMatchObject({ body: '{"status":"ok"}', isBase64Encoded: false });
});
