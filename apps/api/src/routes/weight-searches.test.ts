import { generateMonth } from "@airside/core/kinds/crew/testing/generate";
import { eventually } from "@airside/store/testing";
import { expect, test } from "vitest";
import { QUICK } from "../testing/crew.ts";
import { tinyScenario } from "../testing/scenarios.ts";
import { testService } from "../testing/service.ts";

test("a search solves each set of weights and marks the splits that no other beats", async () => {
  const { call, get, work } = await testService();
  const scenarioId = (await call("POST", "/v1/scenarios", generateMonth({ pairings: 50, desks: 3 }))).body.id;
  // The two ignore each other's criteria, so that neither can be as good in all.
  const weights = [{ hours: 0 }, { hours: 1e6, destinations: 0, days: 0 }, { hours: 0 }];
  const { status, headers } = await call("POST", "/v1/weight-searches", { scenarioId, weights, options: QUICK });
  expect(status).toBe(202);
  work();
  const search = await eventually(async () => {
    const latest = await get(headers.get("location"));
    return latest.finishedAt ? latest : undefined;
  });
  expect(search.status).toBe("succeeded");
  expect(search.candidates.map(({ pareto }) => pareto)).toEqual([true, true, false]);
  const [light, heavy] = search.candidates;
  expect(heavy.weights).toEqual({ hours: 1e6, nights: 1, destinations: 0, days: 0 });
  expect(heavy.criteria[0].imbalance).toBeLessThan(light.criteria[0].imbalance);
  expect((await get(`/v1/jobs/${heavy.jobId}/result`)).metrics.criteria).toEqual(heavy.criteria);
});

test("searches are listed and cancelled, and bad ones are named", async () => {
  const { call, get } = await testService({ AIRSIDE_MAX_QUEUED_JOBS: "20" });
  const store = async (scenario) => (await call("POST", "/v1/scenarios", scenario)).body.id;
  const scenarioId = await store(generateMonth({ pairings: 10, desks: 2 }));
  const search = (fields) => call("POST", "/v1/weight-searches", { scenarioId, ...fields });
  expect((await search({ weights: [{ hour: 1 }] })).body.errors).toEqual([
    { pointer: "/weights/0/hour", detail: expect.stringContaining('Did you mean "hours"?') },
  ]);
  expect((await search({ weights: [{}], count: 2 })).body.errors[0].pointer).toBe("/count");
  expect((await search({ scenarioId: await store(tinyScenario()) })).body.errors[0].pointer).toBe("/scenarioId");

  const [older, newer] = [(await search({})).body, (await search({ count: 2 })).body];
  expect(older).toMatchObject({ status: "queued", candidates: { length: 12 } });
  expect((await search({})).status).toBe(429);
  const page = await get("/v1/weight-searches?limit=1");
  const rest = await get(`/v1/weight-searches?scenarioId=${scenarioId}&cursor=${page.next}`);
  expect([...page.items, ...rest.items].map(({ id }) => id)).toEqual([newer.id, older.id]);
  expect((await call("POST", `/v1/weight-searches/${older.id}/cancel`)).body.status).toBe("cancelled");
  expect((await call("GET", "/v1/weight-searches/nope")).status).toBe(404);
});
