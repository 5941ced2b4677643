import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryDirectory } from "@airside/store/testing";
import { afterAll, expect, test } from "vitest";
import { airside } from "./testing/command.ts";
import { tiny } from "./testing/scenarios.ts";

const folder = temporaryDirectory();
const run = (args, options?) => airside(args, { cwd: folder.path, ...options });
const path = (name) => join(folder.path, name);
afterAll(folder.remove);

writeFileSync(path("day.csv"), "Voo;origin;dest;STD;STA;tail;Gate\nAS1;LIS;OPO;03/04/2027 23:30;00:25;CS-A;12\n");
writeFileSync(path("fleet.csv"), "reg,type\nCS-A,A320\n");
const tables = ["day.csv", "fleet.csv", "--map", "Voo=id", "--timezone", "UTC"];

test("tables are solved, and the exported plan is edited and evaluated", async () => {
  const refused = await run(["solve", ...tables]);
  expect(refused).toMatchObject({ code: 2, stdout: "" });
  expect(refused.stderr).toMatch(/^day.csv, row 2, column "STD": .*--date-order/);

  const settled = [...tables, "--date-order", "dmy"];
  const solved = await run(["solve", ...settled, "--algorithm", "baseline", "--json", "-o", "plan.csv"]);
  expect(JSON.parse(solved.stdout).legs).toMatchObject([{ flight: "AS1", arrival: "2027-04-04T00:25:00Z" }]);
  expect(solved.stderr).toMatch(/^Ignored in day.csv: "Gate"\.\nNote: .*"STA": "00:25" was put the day after/m);
  expect(solved.stderr).toMatch(
    /as they were understood:\n.*\n +AS1 +LIS +OPO +Sat 3 Apr 2027 23:30 UTC +0:55 +CS-A\n/,
  );

  writeFileSync(path("plan.csv"), readFileSync(path("plan.csv"), "utf8").replace("23:30", "23:00"));
  const checked = await run(["evaluate", ...settled, "--plan", "plan.csv"]);
  expect(checked).toMatchObject({ code: 1, stdout: expect.stringContaining("not valid") });
});

test("a template converts to JSON, and nothing overwrites it by accident", async () => {
  expect((await run(["template", "crew"])).code).toBe(0);
  const before = readFileSync(path("crew.xlsx"));
  expect(JSON.parse((await run(["convert", "crew.xlsx"])).stdout)).toMatchObject({ kind: "crew" });
  expect(await run(["template", "crew"])).toMatchObject({ code: 2, stderr: expect.stringContaining("exists already") });
  symlinkSync("crew.xlsx", path("link.xlsx"));
  expect(await run(["solve", "crew.xlsx", "-o", "link.xlsx"])).toMatchObject({ code: 2, stdout: "" });
  expect(readFileSync(path("crew.xlsx"))).toEqual(before);
});

test("converting a file onto itself keeps the original, and an older copy too", async () => {
  writeFileSync(path("own.json"), JSON.stringify(tiny));
  writeFileSync(path("own.json.bak"), "older");
  const converted = await run(["convert", "own.json", "-o", "./own.json"]);
  expect(converted).toMatchObject({ code: 0, stderr: expect.stringContaining("kept as ./own.json.bak2") });
  const read = (name) => readFileSync(path(name), "utf8");
  expect([read("own.json.bak"), read("own.json.bak2")]).toEqual(["older", JSON.stringify(tiny)]);
  expect(JSON.parse(read("own.json"))).toEqual(tiny);
});

test("solving JSON loads no spreadsheet library, in the command or in its threads", async () => {
  const libraries = /node_modules\/(papaparse|iconv-lite|yauzl|saxen|write-excel-file|temporal-polyfill)\//;
  const env = { NODE_DEBUG: "esm" };
  const json = await run(["solve", "-"], { input: JSON.stringify(tiny), env });
  expect(json.code).toBe(0);
  expect(libraries.exec(json.stderr)?.[1]).toBeUndefined();
  expect(libraries.test((await run(["convert", "fleet.csv"], { env })).stderr)).toBe(true);
});

test("a maintenance plan's end times, as JSON or as exported, become a fleet's ready times", async () => {
  const aircraft = [
    { id: "CS-A", minutes: 90 },
    { id: "CS-X", minutes: 5, dueAt: "2027-04-04T09:00:00Z" },
  ];
  const hangar = {
    kind: "maintenance",
    objective: "weightedDelay",
    now: "2027-04-03T22:15:00Z",
    teams: [{ id: "T" }],
    aircraft,
  };
  writeFileSync(path("hangar.json"), JSON.stringify(hangar));
  writeFileSync(path("queues.json"), (await run(["solve", "hangar.json", "--json", "-o", "queues.xlsx"])).stdout);
  for (const plan of ["queues.json", "queues.xlsx"]) {
    const { stdout, stderr } = await run(["ready", plan, ...tables, "--date-order", "dmy"]);
    expect(JSON.parse(stdout).aircraft).toMatchObject([{ id: "CS-A", readyAt: "2027-04-03T23:45:00Z" }]);
    expect(stderr).toContain("Set readyAt on 1 aircraft.\nNot in the fleet scenario: CS-X.");
  }
  expect(await run(["ready", "queues.json", "hangar.json"])).toMatchObject({ code: 2, stdout: "" });
});
