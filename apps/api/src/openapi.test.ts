import { expect, test } from "vitest";
import { currentDocument, takenAway } from "./testing/openapi.ts";

test("no route, parameter, field or value of docs/openapi.json has gone", async () => {
  expect(takenAway(await currentDocument())).toEqual([]);
});

test("the loss of a route, a field or a value would be noticed", async () => {
  const document = await currentDocument();
  delete document.paths["/v1/jobs/{id}/cancel"];
  delete document.components.schemas.FleetScenario.properties.name;
  document.components.schemas.JobRequest.properties.priority.enum.pop();
  expect(takenAway(document)).toEqual(
    expect.arrayContaining([
      "POST /v1/jobs/{id}/cancel is cancelJob",
      "POST /v1/scenarios request application/json (FleetScenario).name",
      "POST /v1/jobs request application/json .priority = low",
    ]),
  );
});
