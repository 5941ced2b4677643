import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tinyScenario } from "@airside/api/testing/scenarios";
import { createTestDatabase, temporaryDirectory } from "@airside/store/testing";
import { expect, onTestFinished, test } from "vitest";
import { airside, ROOT, start } from "./testing/command.ts";

/** Calls an export of `airside/serverless` in a process that is dropped as soon as it has answered. */
async function invoke(call: string, env: Record<string, string>) {
  const script = `import * as airside from "${ROOT}dist/serverless.js";
    process.stderr.write(JSON.stringify(await (${call})), () => process.kill(process.pid, "SIGKILL"));`;
  return JSON.parse((await start(process.execPath, ["--input-type=module", "-e", script], { env }).ended).stderr);
}

function lambdaCall(method: string, rawPath: string, key: string, body?: object): string {
  const headers = { host: "api.example", authorization: `Bearer ${key}` };
  const requestContext = { domainName: "api.example", http: { method } };
  const event = { version: "2.0", rawPath, rawQueryString: "", headers, requestContext, body: JSON.stringify(body) };
  return `airside.handler(${JSON.stringify(event)})`;
}

function fetchCall(path: string, key: string): string {
  const request = `new Request("https://api.example${path}", { headers: { "x-api-key": "${key}" } })`;
  return `airside.default.fetch(${request}).then((answer) => answer.json())`;
}

test("with no process that lasts, a job is accepted, drained, backed up, restored and fetched", async () => {
  const env = { DATABASE_URL: (await createTestDatabase()).url };
  const key = (await airside(["keys", "create", "lambda"], { env })).stdout.trim();
  const submit = async () => {
    const accepted = await invoke(lambdaCall("POST", "/v1/jobs", key, { scenario: tinyScenario() }), env);
    expect(accepted.statusCode).toBe(202);
    return JSON.parse(accepted.body).id;
  };
  const id = await submit();
  const drained = await airside(["worker", "--drain", "--deadline", "100"], { env });
  expect([drained.code, JSON.parse(drained.stdout.trim().split("\n").at(-1))]).toMatchObject([
    0,
    { started: 1, emptied: true },
  ]);
  await submit();

  const folder = temporaryDirectory();
  onTestFinished(folder.remove);
  const [file, cut] = [join(folder.path, "backup.gz"), join(folder.path, "cut.gz")];
  expect((await airside(["backup", file], { env })).code).toBe(0);
  writeFileSync(cut, readFileSync(file).subarray(0, -4));
  const copy = { DATABASE_URL: (await createTestDatabase()).url };
  expect(await airside(["restore", file], { env })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("in use"),
  });
  expect(await airside(["restore", cut], { env: copy })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("not a whole"),
  });
  expect((await airside(["restore", file], { env: copy })).code).toBe(0);

  expect(await invoke(fetchCall(`/v1/jobs/${id}/result`, key), copy)).toMatchObject({ objective: 3 });
  const drainCall = "airside.drainHandler({}, { getRemainingTimeInMillis: () => 100_000 })";
  expect(await invoke(drainCall, copy)).toEqual({ started: 1, emptied: true });

  const listed = (await airside(["keys", "list", "--json"], { env: copy })).stdout;
  expect(listed).not.toContain(key);
  expect((await airside(["keys", "revoke", JSON.parse(listed)[0].id], { env: copy })).code).toBe(0);
  expect(await invoke(fetchCall("/v1/jobs", key), copy)).toMatchObject({ status: 401 });
}, 240_000);
