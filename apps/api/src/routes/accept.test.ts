import { advance } from "@airside/core";
import { expect, test } from "vitest";
import { lateFlight, tinyScenario } from "../testing/scenarios.ts";
import { testService } from "../testing/service.ts";

test("accepting stores the day as it stands at `now`, once, with what led to it", async () => {
  const { call, get, submit, ended, work } = await testService();
  work();
  const { id } = (await call("POST", "/v1/scenarios", lateFlight())).body;
  const scenario = { ...lateFlight(), costs: { delayMinute: 1 } };
  const draft = { scenario, notes: ["Delay is cheap"] };
  const [job, rival] = [await submit({ scenarioId: id, draft }), await submit({ scenarioId: id })];
  await Promise.all([job, rival].map(ended));
  const accept = (jobId, now) => call("POST", `/v1/jobs/${jobId}/accept`, { now });

  for (const now of [-1, "2027-03-01T08:00:00Z", "soon", undefined])
    expect((await accept(job, now)).body).toMatchObject({ status: 422, errors: [{ pointer: "/now" }] });
  const answers = await Promise.all([accept(job, 45), accept(job, 45)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 409]);
  expect(answers.find(({ status }) => status === 201).body).toMatchObject({ id, version: 2 });

  const stored = await get(`/v1/scenarios/${id}`);
  expect(stored.scenario).toEqual(advance(scenario, await get(`/v1/jobs/${job}/result`), 45));
  expect(stored.scenario).toMatchObject({ now: 45, flights: [{ actualDeparture: 30 }, { id: "F2" }] });
  expect((await get(`/v1/scenarios/${id}/versions`)).items).toMatchObject([
    { version: 2, notes: draft.notes, accepted: { jobId: job, now: 45, objective: 30 } },
    { version: 1, notes: [], accepted: null },
  ]);
  expect((await accept(rival, 45)).body).toMatchObject({ status: 409, detail: expect.stringMatching(/has changed/) });
  await call("DELETE", `/v1/scenarios/${id}`);
  expect((await accept(rival, 45)).body).toMatchObject({ status: 409, detail: expect.stringMatching(/deleted/) });
});

test("only a fleet job that has ended with a plan can be accepted", async () => {
  const { call, submit } = await testService();
  const refusal = async (id) => {
    const { status, detail } = (await call("POST", `/v1/jobs/${id}/accept`, { now: 0 })).body;
    return `${status} ${detail}`;
  };
  expect(await refusal("none")).toMatch(/^404/);
  expect(await refusal(await submit({ scenario: tinyScenario() }))).toMatch(/^409 Only a fleet plan/);
  const id = await submit({ scenario: lateFlight() });
  expect(await refusal(id)).toMatch(/^409 The job is queued/);
  await call("POST", `/v1/jobs/${id}/cancel`);
  expect(await refusal(id)).toMatch(/^409 The job ended without a plan/);
});
