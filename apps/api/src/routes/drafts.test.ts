import { expect, test } from "vitest";
import { lateFlight, tinyScenario } from "../testing/scenarios.ts";
import { testService } from "../testing/service.ts";

test("a draft is solved in place of its version, and adds none", async () => {
  const { call, get, submit, ended, work } = await testService();
  work();
  const { id: scenarioId } = (await call("POST", "/v1/scenarios", lateFlight())).body;
  const scenario = { ...lateFlight(), costs: { swap: 1 } };
  const job = await ended(await submit({ scenarioId, draft: { scenario, notes: ["Swaps are cheap"] } }));
  expect(job).toMatchObject({ version: 1, draft: { notes: ["Swaps are cheap"] }, status: "succeeded" });
  expect(await get(`/v1/jobs/${job.id}/scenario`)).toEqual(scenario);
  expect(await get(`/v1/scenarios/${scenarioId}`)).toMatchObject({ version: 1, scenario: lateFlight() });
});

test("the algorithm `given` keeps a plan that is sent with the job, or says which rules it breaks", async () => {
  const { get, submit, ended, work } = await testService();
  work();
  async function solved(startPlan) {
    const { id } = await ended(await submit({ scenario: lateFlight(), startPlan, options: { algorithm: "given" } }));
    return get(`/v1/jobs/${id}/result`);
  }
  const cancelled = lateFlight().flights.map(({ id }) => ({ flight: id }));
  expect(await solved({ legs: [], cancelled })).toMatchObject({
    status: "feasible",
    metrics: { cancelled: cancelled.length },
  });
  const moved = { aircraft: "A", flight: "F1", from: "LIS", to: "OPO", departure: 50, arrival: 110, delayMinutes: 30 };
  expect((await solved({ legs: [moved], cancelled: [{ flight: "F2" }] })).legs).toEqual([
    { ...moved, delayMinutes: 50, addedDelayMinutes: 20 },
  ]);
  const lost = { aircraft: "none", ferry: true, from: "A", to: "B", departure: 0, arrival: 1 };
  expect((await solved({ legs: [lost], cancelled })).reasons[0].code).toBe("givenInvalid");
  expect((await solved(undefined)).reasons[0].code).toBe("noGivenPlan");
});

test("a faulty draft or start is refused at its place", async () => {
  const { call } = await testService();
  const { id: scenarioId } = (await call("POST", "/v1/scenarios", lateFlight())).body;
  const draft = (scenario) => ({ scenario, notes: [] });
  for (const [request, pointer] of [
    [{ scenarioId, draft: draft({ ...lateFlight(), now: "soon" }) }, "/draft/scenario/now"],
    [{ scenarioId, draft: draft(tinyScenario()) }, "/draft/scenario/kind"],
    [{ scenario: lateFlight(), draft: draft(lateFlight()) }, "/draft"],
    [{ scenarioId, startPlan: { legs: 3 } }, "/startPlan/legs"],
    [{ scenario: lateFlight(), startPlan: { legs: 3 } }, "/startPlan/legs"],
  ]) {
    expect((await call("POST", "/v1/jobs", request)).body).toMatchObject({ status: 422, errors: [{ pointer }] });
  }
});
