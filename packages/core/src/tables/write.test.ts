import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate } from "../evaluate.ts";
import { kindNames, kindOf } from "../kinds/index.ts";
import { solve } from "../solve.ts";
import { openArchive } from "./formats/archive.ts";
import { readWorkbook } from "./formats/read-workbook.ts";
import { readPlanFile } from "./read.ts";
import { Report } from "./report.ts";
import { faultsOf, file, read } from "./testing/files.ts";
import { exportResult, scenarioWorkbook, templateWorkbook } from "./write.ts";

const EXAMPLES = new URL("../../../../examples/", import.meta.url);
const thereAndBack = async (scenario) => (await read(await scenarioWorkbook(scenario))).scenario;
const templateOf = async (kind: string) => (await kindOf({ kind }).tables()).scenario.template as never;
const csv = async (...args: Parameters<typeof exportResult>) => Buffer.from(await exportResult(...args)).toString();
const sheetsOf = (bytes: Uint8Array) => readWorkbook(file(bytes), new Report());

/** A result that holds this plan. */
const resultOf = (scenario, plan) => ({
  kind: scenario.kind,
  objective: 0,
  metrics: {},
  warnings: [],
  reasons: [],
  ...plan,
});

describe("a scenario goes to a workbook and back unchanged", () => {
  test.each(readdirSync(EXAMPLES).filter((name) => name.endsWith(".json")))("%s", async (name) => {
    const scenario = JSON.parse(readFileSync(new URL(name, EXAMPLES), "utf8"));
    expect(await thereAndBack(scenario)).toEqual(scenario);
  });

  test.each(kindNames)("the %s template, with nothing ignored or assumed", async (kind) => {
    expect(await read(await templateWorkbook(kind))).toMatchObject({
      scenario: await templateOf(kind),
      ignoredColumns: [],
      assumptions: [],
    });
  });

  test.each([
    {
      kind: "fleet",
      until: "2027-03-02T03:00+03:00",
      ferries: "network",
      costs: { swap: 0.125 },
      aircraft: [{ id: "007", type: "A,B", bannedAirports: ["-", "x;y"] }],
      flights: [
        {
          id: "Total",
          from: "1",
          to: "2",
          departure: "2027-03-01T00:00:00Z",
          minutes: 5,
          minutesByType: { "A,B": 6 },
          types: [],
          pinned: false,
        },
      ],
    },
    {
      kind: "crew",
      month: "2027-03",
      holdBack: { before: "2027-03-01", share: 0.25 },
      desks: [
        { id: "N", attendants: 2.5, attendantsByMonth: { "2027-03": { s: 3, t: 0 } } },
        { id: "S", attendants: {} },
      ],
      pairings: [
        {
          id: "P",
          date: "2027-03-05",
          service: "s",
          destination: "D",
          flightMinutes: 1,
          crewSize: 1,
          attributes: { "a.b": "12", "(net)": 9, pay: 12, vip: true },
        },
      ],
    },
    {
      kind: "makespan",
      minutes: [
        [1, null],
        [2, 3],
      ],
      release: [
        [4, null],
        [4, 0],
      ],
      minFlights: [0, 1],
      aircraft: ["release", "_h"],
    },
  ])("the rarer fields of $kind", async (scenario) => {
    expect(await thereAndBack(scenario)).toEqual(scenario);
  });

  test("whatever its ids hold", async () => {
    const pieces = fc.constantFrom(
      ...["=", "'", '"', "0", "é", "😀", "<", "&amp;", "_x0041_", "\u001b", "\r", "\n", ",", ";", " ", "["],
    );
    const ids = fc
      .array(pieces, { minLength: 1, maxLength: 5 })
      .map((parts) => parts.join(""))
      .filter((id) => id === id.trim());
    const property = fc.asyncProperty(fc.uniqueArray(ids, { minLength: 1, maxLength: 12 }), async (all) => {
      const scenario = {
        kind: "maintenance",
        teams: [{ id: all[0], aircraft: all }],
        aircraft: all.map((id) => ({ id })),
      };
      expect(await thereAndBack(scenario)).toEqual(scenario);
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

test.each(kindNames)("an exported %s plan reads back with the same score", async (kind) => {
  const scenario = await templateOf(kind);
  const result = await solve(scenario, { threads: 1, maxIterations: 200, timeLimitSeconds: 100 });
  for (const format of ["xlsx", "csv"] as const) {
    const { plan } = await readPlanFile(file(await exportResult(scenario, result, format)), scenario);
    expect(evaluate(scenario, plan)).toMatchObject({ valid: true, objective: result.objective });
  }
});

describe("an edited fleet plan", () => {
  const scenario = {
    kind: "fleet",
    aircraft: [{ id: "01", type: "T" }],
    flights: [
      { id: "0042", from: "LIS", to: "OPO", departure: 0, minutes: 55, aircraft: "01" },
      { id: "0043", from: "OPO", to: "LIS", departure: 100, minutes: 55, aircraft: "01" },
    ],
  } as const;
  const readBack = (text: string) => readPlanFile(file(text), scenario as never);

  test("gets its lost zeros back, and what was left empty from the scenario", async () => {
    const { plan, assumptions } = await readBack(
      "aircraft;flight;departure;arrival;cancelled\n1;42;10;;\n1;43;100;155;да",
    );
    expect(plan).toEqual({
      legs: [{ aircraft: "01", flight: "0042", from: "LIS", to: "OPO", departure: 10, arrival: 65 }],
      cancelled: [{ flight: "0043" }],
    });
    expect(assumptions.map(({ code }) => code)).toEqual(["restoredIds", "restoredIds"]);
  });

  test("is refused at the cell that is missing", async () => {
    expect(await faultsOf(readBack("aircraft,flight,departure\n01,0042,0\n,0043,100"))).toMatchObject([
      { row: 3, column: "aircraft" },
    ]);
  });
});

describe("an export", () => {
  const ids = ["=1+1", "+cmd|' /C calc'!A0", "-2+3", "@SUM(A1)", "'=x", "a;=b"];
  const scenario = {
    kind: "maintenance",
    teams: [...["a/b", "A:B", "Plan", "x".repeat(40)], ids[0]].map((id) => ({ id })),
    aircraft: ids.map((id) => ({ id })),
  } as never;
  const assignments = ids.map((aircraft, index) => ({ aircraft, team: ids[0], position: index + 1 }));
  const result = resultOf(scenario, { assignments });

  test("never makes a formula of a user's text", async () => {
    const text = await csv(scenario, result, "csv");
    expect(text).not.toMatch(/(^|,)"?[=+\-@]/m);
    expect((await readPlanFile(file(text), scenario)).plan).toEqual({ assignments });

    const book = file(await exportResult(scenario, result, "xlsx"));
    const elements = new Set();
    await (await openArchive(book))("xl/worksheets/sheet1.xml", { open: (name) => elements.add(name) });
    expect([elements.has("c"), elements.has("f")]).toEqual([true, false]);
    expect((await readPlanFile(book, scenario)).plan).toEqual({ assignments });
  });

  test("has a sheet for each team, under a name that Excel allows", async () => {
    const sheets = await sheetsOf(await exportResult(scenario, result, "xlsx"));
    expect(sheets.map(({ name }) => name)).toEqual([
      "Plan",
      "Summary",
      "a_b",
      "A_B (2)",
      "Plan (2)",
      "x".repeat(31),
      "=1+1",
    ]);
    expect(sheets.at(-1)?.rows).toHaveLength(1 + ids.length);
  });

  test("has the changes and a sheet for each desk", async () => {
    const template = await templateOf("crew");
    const crew = { ...template, pairings: template.pairings.with(0, { ...template.pairings[0], desk: "North" }) };
    const plan = { assignments: [{ pairing: "OPO-1", desk: "South" }], heldBack: ["OPO-2"] };
    const moved = resultOf(crew, { ...plan, moves: [{ pairing: "OPO-1", from: "North", to: "South" }] });
    expect(await csv(crew, moved, "csv", "Changes")).toContain("OPO-1,North,South,2027-03-01");
    expect(await csv(crew, moved, "csv", "South")).toContain("OPO-1,2027-03-01,domestic");
    expect(await csv(crew, moved, "csv", "North")).not.toContain("OPO-1");
    expect((await readPlanFile(file(await csv(crew, moved, "csv")), crew)).plan).toEqual(plan);
  });

  test("with no plan is the reasons", async () => {
    const none = resultOf(scenario, { objective: null, reasons: [{ detail: "No team may serve it." }] });
    expect(await csv(scenario, none, "csv")).toContain("reason,No team may serve it.");
  });
});
