import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { tinyScenario } from "@airside/api/testing/scenarios";
import { testService } from "@airside/api/testing/service";
import { pairing } from "@airside/core/kinds/crew/testing/generate";
import { eventually } from "@airside/store/testing";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished, test } from "vitest";
import { drain } from "./index.ts";

const secret = `whsec_${Buffer.from("a key of twenty-four bytes").toString("base64")}`;

/** A service whose receiver answers with each of `statuses` in turn, and then with 204. With 0 it stays silent. */
async function setUp(statuses: number[] = []) {
  const posts = [];
  const receiver = createServer(async (request, response) => {
    const event = new Webhook(secret).verify(await text(request), request.headers);
    posts.push({ id: request.headers["webhook-id"], path: request.url, ...event });
    const status = statuses.shift() ?? 204;
    if (status > 0) response.writeHead(status, { location: "/elsewhere" }).end();
  });
  await once(receiver.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => receiver.close().closeAllConnections());
  const url = `http://127.0.0.1:${receiver.address().port}/hook`;
  return { ...(await testService({ AIRSIDE_WEBHOOK_URL: url, AIRSIDE_WEBHOOK_SECRET: secret })), posts };
}

test("each end of a job is posted, signed, and so is a run that made no job", async () => {
  const { store, posts, call, get, submit } = await setUp();
  const failed = await submit({ scenario: tinyScenario() });
  await store.db.execute("update scenario_versions set body = '{'");
  const raced = await submit({ scenario: { ...tinyScenario(), name: 'Рейс "1"' }, race: 2 });
  const cancelled = await submit({ scenario: tinyScenario() });
  await call("POST", `/v1/jobs/${cancelled}/cancel`);
  const crew = { kind: "crew", desks: [{ id: "A", attendants: 1 }], pairings: [pairing("P", { date: "2001-01-10" })] };
  const scenarioId = (await call("POST", "/v1/scenarios", crew)).body.id;
  const scheduleId = (await call("POST", "/v1/schedules", { scenarioId, cron: "@daily", month: "next" })).body.id;
  await store.db.execute("update schedules set next_run_at = now() - interval '1 day'");
  await drain(store);

  const byType = Object.fromEntries(posts.map(({ type, data }) => [type, data]));
  expect(posts).toHaveLength(4);
  expect(byType).toEqual({
    "job.succeeded": await get(`/v1/jobs/${raced}`),
    "job.failed": await get(`/v1/jobs/${failed}`),
    "job.cancelled": await get(`/v1/jobs/${cancelled}`),
    "schedule.failed": expect.objectContaining({ scheduleId, outcome: "noPairings" }),
  });
  for (const { timestamp } of posts) expect(new Date(timestamp).toISOString()).toBe(timestamp);
});

test("a webhook outlives a refusal, a redirect, its worker and the loss of the queue, under one id", async () => {
  const { store, posts, submit, work } = await setUp([500, 307, 0]);
  await submit({ scenario: tinyScenario() });
  const first = work();
  await eventually(() => posts.length === 3);
  await first.stop();
  await store.db.execute("delete from bullmq.job; update webhook_events set queued_at = now() - interval '1 minute'");
  work();
  await eventually(async () => (await store.db.execute("select from webhook_events")).rowCount === 0);
  expect(posts).toEqual(Array(4).fill({ ...posts[0], path: "/hook", type: "job.succeeded" }));
});
