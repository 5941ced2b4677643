import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { AirsideClient, ApiError, ConnectionError, JobError } from "./index.ts";

// The real service is driven through the command, in /tests. Here a scripted one misbehaves on cue.
const scenario = { kind: "makespan", minutes: [[3]] };
const job = (status, objective = null) => ({
  id: "j1",
  status,
  attempts: 1,
  progress: { objective },
  error: "it broke",
});
const answer =
  (status, body, headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end(typeof body === "string" ? body : JSON.stringify(body));
const hangUp = (response) => response.destroy();
const staySilent = () => {};

/** A client of a server that gives these answers in turn, and then the last one for ever. */
async function scripted(answers, options = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    requests.push({ method, url, headers, body: await text(request), at: Date.now() });
    answers[Math.min(requests.length, answers.length) - 1](response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}/behind/proxy/`;
  return { requests, client: new AirsideClient({ url, ...options }) };
}

test("a submission is repeated under one key, and the next has a new one", async () => {
  const { client, requests } = await scripted([hangUp, answer(503, {}), answer(202, job("queued"))], { apiKey: "k" });
  expect(await client.submit({ scenario })).toMatchObject({ id: "j1" });
  await client.submit({ scenario });
  await client.submit({ scenario }, { idempotencyKey: "mine" });
  const [first, second, third, fourth, fifth] = requests.map(({ headers }) => headers["idempotency-key"]);
  expect([second, third, fifth]).toEqual([first, first, "mine"]);
  expect(fourth).not.toBe(first);
  expect(requests[2]).toMatchObject({
    url: "/behind/proxy/v1/jobs",
    headers: { authorization: "Bearer k", "content-type": "application/json" },
    body: JSON.stringify({ scenario }),
  });
});

test.each([
  ["a lost answer", hangUp, ConnectionError],
  ["a 503", answer(503, {}), ApiError],
])("after %s, a request that might act twice is not repeated", async (_name, failure, type) => {
  const { client, requests } = await scripted([failure, answer(201, {})]);
  await expect(client.request("POST", "/v1/scenarios", { body: scenario })).rejects.toBeInstanceOf(type);
  expect(requests).toHaveLength(1);
});

test("after a 429, any request is repeated, no sooner than Retry-After", async () => {
  const { client, requests } = await scripted([answer(429, {}, { "retry-after": "1" }), answer(204, "")]);
  expect(await client.request("DELETE", "/v1/scenarios/s1")).toBeUndefined();
  expect(requests[1].at - requests[0].at).toBeGreaterThanOrEqual(1000);
});

test("a refusal is final and carries its faults", async () => {
  const errors = [{ pointer: "/scenario/minutes", detail: "It is missing." }];
  const { client, requests } = await scripted([answer(422, { detail: "1 fault.", errors })]);
  const error = await client.submit({ scenario }).catch((thrown) => thrown);
  expect(error).toMatchObject({ status: 422, faults: errors, message: "1 fault.\n/scenario/minutes: It is missing." });
  expect(requests).toHaveLength(1);
});

test("a try that gets no answer times out, and the retries end", async () => {
  const { client } = await scripted([staySilent], { timeoutSeconds: 0.05, retrySeconds: 0.2 });
  await expect(client.job("j1")).rejects.toThrow(/No answer from Airside at http:\/\/127.0.0.1:\d+ .*timeout/);
});

test("another program's page is not taken for an answer", async () => {
  const { client } = await scripted([answer(200, "<html>")]);
  await expect(client.job("j1")).rejects.toThrow("not as Airside does");
});

test("solve reports each change once, outlasts an outage and fetches the result", async () => {
  const states = [job("queued"), job("queued"), job("queued"), job("running", 9), job("running", 7)];
  const { client, requests } = await scripted([
    ...states.map((state) => answer(200, state)),
    hangUp,
    answer(200, job("succeeded", 7)),
    answer(200, { objective: 7 }),
  ]);
  const seen = [];
  const onProgress = ({ status, progress }) => seen.push(`${status} ${progress.objective}`);
  expect(await client.solve(scenario, {}, { onProgress })).toEqual({ objective: 7 });
  expect(seen).toEqual(["queued null", "running 9", "running 7", "succeeded 7"]);
  expect(requests.at(-1).url).toBe("/behind/proxy/v1/jobs/j1/result");
});

test.each([
  ["failed", "Job j1 failed: it broke"],
  ["cancelled", "Job j1 was cancelled before it had a plan."],
])("a job that ends %s without a result is a JobError", async (status, message) => {
  const { client } = await scripted([answer(200, job(status)), answer(409, {})]);
  const error = await client.waitForResult("j1").catch((thrown) => thrown);
  expect(error).toBeInstanceOf(JobError);
  expect(error.message).toBe(message);
});

test("a signal ends a wait with its reason", async () => {
  const { client } = await scripted([answer(200, job("running"))]);
  const controller = new AbortController();
  const onProgress = () => setTimeout(() => controller.abort(new Error("enough")), 5);
  await expect(client.wait("j1", { signal: controller.signal, onProgress })).rejects.toThrow("enough");
});

test("ids and filters stay text in the URL", async () => {
  const { client, requests } = await scripted([answer(200, {})]);
  await client.job("a/b?c");
  await client.jobs({ status: "running", cursor: "x&y", limit: undefined });
  expect(requests.map(({ url }) => url.replace("/behind/proxy", ""))).toEqual([
    "/v1/jobs/a%2Fb%3Fc",
    "/v1/jobs?status=running&cursor=x%26y",
  ]);
});
