import { generateMonth } from "@airside/core/kinds/crew/testing/generate";
import { expect, test } from "vitest";
import { QUICK } from "../testing/crew.ts";
import { tinyScenario } from "../testing/scenarios.ts";
import { testService } from "../testing/service.ts";

test("publishing pins the first stage onto the newest version, and the second stage places the rest", async () => {
  const { call, get, submit, ended, work } = await testService();
  const scenario = { ...generateMonth({ pairings: 50, desks: 2 }), holdBack: { before: "2027-03-05" } };
  const scenarioId = (await call("POST", "/v1/scenarios", scenario)).body.id;
  const path = `/v1/scenarios/${scenarioId}`;
  const jobId = await submit({ scenarioId, options: QUICK });
  const publish = (body?) => call("POST", `/v1/jobs/${jobId}/publish`, body);
  expect((await publish()).body.detail).toMatch(/is queued/);
  const otherKind = await submit({ scenario: tinyScenario() });
  expect((await call("POST", `/v1/jobs/${otherKind}/publish`)).body.detail).toMatch(/Only a crew plan/);
  work();
  await ended(jobId);
  const first = await get(`/v1/jobs/${jobId}/result`);

  await call("PUT", path, { ...scenario, desks: scenario.desks.slice(1) });
  expect(await publish()).toMatchObject({ status: 409, body: { detail: expect.stringMatching(/not a desk/) } });

  const [dropped, repinned, ...kept] = first.assignments;
  const elsewhere = { desk: repinned.desk === "desk-1" ? "desk-2" : "desk-1", pinned: true };
  const pairings = scenario.pairings
    .filter(({ id }) => id !== dropped.pairing)
    .map((pairing) => (pairing.id === repinned.pairing ? { ...pairing, ...elsewhere } : pairing));
  await call("PUT", path, { ...scenario, pairings });
  const skipped = [dropped.pairing, repinned.pairing];
  expect((await publish({ keepHoldBack: true })).body).toMatchObject({ version: 4, pinned: kept.length, skipped });
  expect((await get(path)).scenario.holdBack).toEqual(scenario.holdBack);
  expect((await publish()).body.version).toBe(5);
  expect((await publish()).body.version).toBe(5);

  const second = await get(`/v1/jobs/${(await ended(await submit({ scenarioId, options: QUICK }))).id}/result`);
  expect(second.assignments).toHaveLength(49);
  expect(second.assignments).toEqual(expect.arrayContaining([...kept, { ...repinned, desk: elsewhere.desk }]));
});
