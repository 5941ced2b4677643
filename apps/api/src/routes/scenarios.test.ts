import { expect, test } from "vitest";
import { lateFlight, tinyScenario } from "../testing/scenarios.ts";
import { testService } from "../testing/service.ts";

test("a scenario gains versions, and old ones never change", async () => {
  const { call, get } = await testService();
  const created = await call("POST", "/v1/scenarios", tinyScenario(1));
  const path = created.headers.get("location");
  expect(created).toMatchObject({ status: 201, body: { version: 1, kind: "makespan", name: "tiny 1" } });

  const updated = await call("PUT", path, tinyScenario(2), { "If-Match": created.headers.get("etag") });
  expect([updated.body.version, updated.headers.get("etag")]).toEqual([2, '"2"']);
  expect(await get(path)).toEqual({ id: created.body.id, version: 2, scenario: tinyScenario(2) });
  expect((await get(`${path}?version=1`)).scenario).toEqual(tinyScenario(1));
  expect((await get(`${path}/versions`)).items.map(({ name }) => name)).toEqual(["tiny 2", "tiny 1"]);
  expect((await call("GET", path, undefined, { "If-None-Match": '"2"' })).status).toBe(304);
  expect((await get(`${path}?version=3`)).status).toBe(404);
  expect((await call("PUT", path, lateFlight())).body.errors[0].pointer).toBe("/kind");
});

test("of simultaneous edits of one version, one wins and the others get 412", async () => {
  const { call } = await testService();
  const path = (await call("POST", "/v1/scenarios", tinyScenario())).headers.get("location");
  const edits = await Promise.all(
    [1, 2, 3, 4].map((size) => call("PUT", path, tinyScenario(size), { "If-Match": '"1"' })),
  );
  expect(edits.map(({ status }) => status).sort()).toEqual([200, 412, 412, 412]);
  expect((await call("DELETE", path, undefined, { "If-Match": '"1"' })).status).toBe(412);
});

test("a list pages through every scenario once, newest first", async () => {
  const { call, get } = await testService();
  for (const size of [1, 2, 3, 4]) await call("POST", "/v1/scenarios", tinyScenario(size));
  const first = await get("/v1/scenarios?limit=2");
  await call("POST", "/v1/scenarios", lateFlight());
  const second = await get(`/v1/scenarios?limit=2&cursor=${first.next}`);
  expect([...first.items, ...second.items].map(({ name }) => name)).toEqual(["tiny 4", "tiny 3", "tiny 2", "tiny 1"]);
  expect(second.next).toBeNull();
  expect((await get("/v1/scenarios?kind=fleet")).items).toHaveLength(1);
});

test("a scenario cannot be deleted under an unfinished job, and an ended job keeps its copy", async () => {
  const { call, get, submit } = await testService();
  const { id } = (await call("POST", "/v1/scenarios", tinyScenario())).body;
  const job = await submit({ scenarioId: id });
  expect((await call("DELETE", `/v1/scenarios/${id}`)).status).toBe(409);
  await call("POST", `/v1/jobs/${job}/cancel`);
  expect((await call("DELETE", `/v1/scenarios/${id}`)).status).toBe(204);
  expect((await get(`/v1/scenarios/${id}`)).status).toBe(404);
  expect(await get(`/v1/jobs/${job}/scenario`)).toEqual(tinyScenario());
});

test("a faulty scenario gets every fault with its place, and nothing is stored", async () => {
  const { call, get } = await testService();
  const scenario = lateFlight();
  Object.assign(scenario.flights[1], { id: "F1", aircraft: "B", pasengers: 3 });
  Object.assign(scenario, { name: "a\0b" });
  const places = ["/flights/1/aircraft", "/flights/1/id", "/flights/1/pasengers", "/name"];

  const refused = await call("POST", "/v1/scenarios", scenario);
  expect([refused.status, refused.headers.get("content-type")]).toEqual([422, "application/problem+json"]);
  expect(refused.body.errors.map(({ pointer }) => pointer).sort()).toEqual(places);
  expect(JSON.stringify(refused.body)).toContain('Did you mean \\"passengers\\"');

  const { errors } = (await call("POST", "/v1/jobs", { scenario, priority: "urgent", options: { seed: "x" } })).body;
  expect(errors.map(({ pointer }) => pointer).sort()).toEqual([
    "/options/seed",
    "/priority",
    ...places.map((place) => `/scenario${place}`),
  ]);
  expect([(await get("/v1/scenarios")).items, (await get("/v1/jobs")).items]).toEqual([[], []]);
});

test("a plan is evaluated against a given or a stored scenario", async () => {
  const { call } = await testService();
  const scenario = tinyScenario();
  const scenarioId = (await call("POST", "/v1/scenarios", scenario)).body.id;
  const assignments = [
    { flight: "1", aircraft: "1", start: 0, end: 3 },
    { flight: "2", aircraft: "2", start: 0, end: 3 },
  ];
  const evaluate = async (request) => (await call("POST", "/v1/evaluate", request)).body;
  expect(await evaluate({ scenario, plan: { assignments } })).toMatchObject({ valid: true, objective: 3 });
  expect(await evaluate({ scenarioId, plan: { assignments: assignments.slice(1) } })).toMatchObject({
    valid: false,
    violations: [{ ids: ["1"] }],
  });
  expect((await evaluate({ scenarioId, plan: { assignments: 1 } })).errors[0].pointer).toBe("/plan/assignments");
  expect((await evaluate({ scenario })).errors[0].pointer).toBe("/plan");
});
