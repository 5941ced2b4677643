import { describe, expect, test } from "vitest";
import { testService } from "../testing/service.ts";

const flights =
  "Voo;origin;dest;STD;STA;tail;Gate\nAS1;LIS;OPO;03/04/2027 08:00;08:55;CS-A;12\nAS2;OPO;LIS;03/04/2027 10:00;10:55;CS-A;3\n";
const aircraft = "reg,type\nCS-A,A320\n";
const flags = { map: "Voo=id", timezone: "Europe/Lisbon", dateOrder: "dmy" };

function form(parts: Record<string, string | File | File[]>): FormData {
  const data = new FormData();
  for (const [name, value] of Object.entries(parts)) for (const each of [value].flat()) data.append(name, each);
  return data;
}

const files = () => [new File([flights], "рейсы.csv"), new File([aircraft], "fleet.csv")];

async function uploadingService() {
  const service = await testService();
  async function upload(method: string, path: string, parts, headers = {}) {
    const response = await service.api.request(path, { method, body: form(parts), headers });
    return { status: response.status, body: await response.json() };
  }
  return { ...service, upload };
}

describe("an upload", () => {
  test("has its columns listed, though it cannot be read yet", async () => {
    const { upload } = await uploadingService();
    const { status, body } = await upload("POST", "/v1/columns", { file: files() });
    expect(status).toBe(200);
    expect(body.sheets[0].columns.slice(0, 2)).toEqual([
      { header: "Voo", sample: "AS1" },
      { header: "origin", sample: "LIS", field: "from" },
    ]);
    expect(body.tables[0]).toMatchObject({ table: "flights", fields: expect.arrayContaining(["id"]) });
  });

  test("is stored, says how it was read, and takes new versions", async () => {
    const { upload, get } = await uploadingService();
    const { status, body } = await upload("POST", "/v1/scenarios", { file: files(), ...flags, encoding: "" });
    expect(status).toBe(201);
    expect(body).toMatchObject({
      version: 1,
      kind: "fleet",
      tables: [
        { table: "flights", rows: 2, file: "рейсы.csv" },
        { table: "aircraft", rows: 1, file: "fleet.csv" },
      ],
      ignoredColumns: [{ file: "рейсы.csv", column: "Gate" }],
      assumptions: [],
    });
    const path = `/v1/scenarios/${body.id}`;
    expect((await get(path)).scenario.flights[0]).toMatchObject({ id: "AS1", departure: "2027-04-03T07:00:00Z" });

    const [one, other] = files();
    const next = {
      one,
      other,
      map: "Voo=id",
      timezone: "UTC",
      "date-order": "mdy",
      set: "name=Spring\nferries=network",
    };
    expect((await upload("PUT", path, next, { "If-Match": '"7"' })).status).toBe(412);
    expect((await upload("PUT", path, next)).body).toMatchObject({ version: 2, name: "Spring" });
    expect((await get(path)).scenario).toMatchObject({
      ferries: "network",
      flights: [{ departure: "2027-03-04T08:00:00Z" }, {}],
    });
  });

  test("is refused with the file, row, column and field that settles it", async () => {
    const { upload, call, get } = await uploadingService();
    const { status, body } = await upload("POST", "/v1/scenarios", { file: files(), ...flags, dateOrder: "" });
    expect(status).toBe(422);
    expect(body.errors).toMatchObject([{ file: "рейсы.csv", row: 2, column: "STD", option: "dateOrder" }]);

    const misspelt = await upload("POST", "/v1/scenarios", { file: files(), timzone: "UTC" });
    expect(misspelt.body.errors).toMatchObject([
      { pointer: "/timzone", detail: expect.stringContaining('"timezone"') },
    ]);
    expect((await upload("POST", "/v1/scenarios", { timezone: "UTC" })).body.errors[0].pointer).toBe("/file");
    expect((await call("POST", "/v1/scenarios", "junk", { "Content-Type": "multipart/form-data" })).status).toBe(400);
    expect((await get("/v1/scenarios")).items).toEqual([]);
  });

  test("may be a template, or JSON in UTF-16", async () => {
    const { upload, api, call } = await uploadingService();
    const template = await (await api.request("/v1/templates/crew")).blob();
    expect((await upload("POST", "/v1/scenarios", { file: new File([template], "x") })).body.kind).toBe("crew");
    expect((await call("GET", "/v1/templates/cabin")).status).toBe(404);

    const body = Buffer.from('\uFEFF{"kind":"makespan","name":"Ясно","minutes":[[1]]}', "utf16le");
    expect((await upload("POST", "/v1/scenarios", { file: new File([body], "day.json") })).body.name).toBe("Ясно");
    expect(await (await api.request("/v1/scenarios", { method: "POST", body })).json()).toMatchObject({ name: "Ясно" });
  });
});

test("a result downloads as a workbook or CSV, and an edited one is evaluated", async () => {
  const { upload, api, submit, ended, work, call } = await uploadingService();
  const scenarioId = (await upload("POST", "/v1/scenarios", { file: files(), ...flags })).body.id;
  const job = await submit({ scenarioId, options: { algorithm: "baseline" } });
  const path = `/v1/jobs/${job}/result`;
  expect((await call("GET", `${path}.xlsx`)).status).toBe(409);
  work();
  await ended(job);

  const workbook = await api.request(`${path}.xlsx`);
  expect(workbook.headers.get("content-disposition")).toMatch(/^attachment; filename="result-\w+\.xlsx"$/);
  const plan = new File([await workbook.blob()], "plan.xlsx");
  expect((await upload("POST", "/v1/evaluate", { scenarioId, plan })).body).toMatchObject({
    valid: true,
    objective: 0,
  });

  const csv = (await call("GET", `${path}.csv`)).body;
  const edited = new File(
    [csv.replace("2027-04-03T09:00:00Z,2027-04-03T09:55:00Z", "2027-04-03T09:10:00Z,")],
    "plan.csv",
  );
  const { body } = await upload("POST", "/v1/evaluate", { file: files(), plan: edited, ...flags });
  expect(body).toMatchObject({ valid: true, metrics: { addedDelayMinutes: 10 } });

  expect((await call("GET", `${path}.csv?sheet=summary`)).body).toContain("algorithm,baseline");
  expect((await call("GET", `${path}.csv?sheet=Chnges`)).body.errors[0].detail).toContain('"Changes"');
  expect((await upload("POST", "/v1/evaluate", { scenarioId })).body.errors[0].pointer).toBe("/plan");
  expect((await upload("POST", "/v1/evaluate", { scenarioId, version: "9", plan })).body.errors[0].pointer).toBe(
    "/version",
  );
});
