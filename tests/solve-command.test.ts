import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { evaluate } from "@airside/core";
import { temporaryDirectory } from "@airside/store/testing";
import { afterAll, describe, expect, test } from "vitest";
import { airside, startAirside } from "./testing/command.ts";
import { endless, tiny } from "./testing/scenarios.ts";

const folder = temporaryDirectory();
const run = (args, options?) => airside(args, { cwd: folder.path, ...options });

function file(name, content) {
  writeFileSync(join(folder.path, name), typeof content === "string" ? content : JSON.stringify(content));
  return name;
}

file("tiny.json", tiny);
file("endless.json", endless);
afterAll(folder.remove);

describe("solve", () => {
  test("prints a summary and saves a result, which evaluate accepts", async () => {
    const solved = await run(["solve", "tiny.json", "-o", "result.json"]);
    expect(solved).toMatchObject({
      code: 0,
      stderr: "",
      stdout: expect.stringContaining("objective 5, proved optimal"),
    });
    expect(JSON.parse(readFileSync(join(folder.path, "result.json"), "utf8"))).toMatchObject({ objective: 5 });
    const checked = await run(["evaluate", "tiny.json", "--plan", "result.json"]);
    expect(checked).toMatchObject({ code: 0, stdout: expect.stringContaining("valid. Its objective is 5.") });
  });

  test("reads standard input, and with --json prints only the result", async () => {
    const { code, stdout } = await run(["solve", "-", "--json", "--algorithm", "milp"], {
      input: JSON.stringify(tiny),
    });
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ kind: "makespan", algorithm: "milp", objective: 5 });
  });

  test("exits 1 without a plan", async () => {
    const { code, stdout } = await run(["solve", file("full.json", { ...tiny, maxFlights: [1, 1] })]);
    expect(code).toBe(1);
    expect(stdout).toMatch(/no plan exists.*\n\s+Reason: /);
  });

  test("shows a bar on a terminal, Ctrl-C prints the best plan so far, and a new solve can start from it", async () => {
    const args = ["solve", "endless.json", "--json", "--threads", "1"];
    const running = startAirside([...args, "--time-limit", "100"], { cwd: folder.path, terminal: true });
    await running.printed(/\/100 s {2}best [\d,]+/);
    const { code, stdout } = await running.interrupt();
    const result = JSON.parse(stdout);
    expect([code, result.stopReason]).toEqual([0, "cancelled"]);
    expect(evaluate(endless, result)).toMatchObject({ valid: true, objective: result.objective });

    const again = await run([...args, "--max-iterations", "0", "--start-from", file("best.json", stdout)]);
    expect(JSON.parse(again.stdout).objective).toBeLessThanOrEqual(result.objective);
  });

  test("never passes a scenario's control characters to the terminal", async () => {
    const name = "\u001b[2J\u009b2J";
    const good = await run(["solve", file("a.json", { ...tiny, name })]);
    const json = await run(["solve", "--json", file("b.json", { ...tiny, flights: [name, "B", "C"] })]);
    const bad = await run(["solve", file("c.json", { ...tiny, [name]: 1 })]);
    expect([good.code, json.code, bad.code]).toEqual([0, 0, 2]);
    expect(good.stdout + json.stdout + bad.stderr).not.toMatch(/[^\P{Cc}\n]/u);
    expect(JSON.parse(json.stdout).assignments).toContainEqual(expect.objectContaining({ flight: name }));
  });
});

test("evaluate names the broken rule and exits 1", async () => {
  const plan = file("short.json", { assignments: [{ flight: "A", aircraft: "1", start: 0, end: 2 }] });
  const { code, stdout } = await run(["evaluate", "tiny.json", "--plan", plan, "--json"]);
  expect(code).toBe(1);
  expect(JSON.parse(stdout).violations.flatMap(({ ids }) => ids)).toEqual(expect.arrayContaining(["B", "C"]));
});

describe("bad input exits 2", () => {
  test("with every fault, its place, its value and a likely fix", async () => {
    const flight = { id: "F1", from: "LIS", to: "OPO", departure: 60, minutes: 50 };
    const scenario = {
      kind: "fleet",
      name: "a\0b",
      aircraft: [{ id: "CS-TNA", type: "A320", turnMinuts: 30 }],
      flights: [flight, { ...flight, aircraft: "CS-TMA" }, { ...flight, id: "F2", departure: "2027-01-01T10:00:00Z" }],
    };
    const { code, stdout, stderr } = await run(["solve", file("day.json", scenario)]);
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^day.json.*\/name: .*NUL/m);
    expect(stderr).toMatch(/^day.json.*\/aircraft\/0\/turnMinuts: .*Did you mean "turnMinutes"/m);
    expect(stderr).toMatch(/^day.json.*\/flights\/1\/id: "F1" is already used/m);
    expect(stderr).toMatch(/^day.json.*\/flights\/1\/aircraft: "CS-TMA".*"CS-TNA"/m);
    expect(stderr).toMatch(/^day.json.*\/flights\/2\/departure: "2027-01-01T10:00:00Z"/m);
  });

  test.each([
    [["missing.json"], /^missing.json: There is no such file/],
    [[file("cut.json", '{"kind": "fleet",')], /^cut.json.*JSON/],
    [["tiny.json", "--time-limit", "0", "--max-iterations", "1.5"], /^--time-limit: 0 .*\n--max-iterations: 1.5 /],
    [["tiny.json", "--algorithm", "mlip"], /^--algorithm: .*Did you mean "milp"/],
    [["tiny.json", "--time-limit", "10s"], /--time-limit.*should be a number/],
    [["tiny.json", "--start-from", "tiny.json"], /^tiny.json.*\/assignments: .*missing/],
    [["tiny.json", "-o", "no/such/folder.json"], /cannot be written/],
  ])("solve %j", async (args, message) => {
    expect(await run(["solve", ...args])).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
  });
});

test("advance prints the scenario at a later time, and names the flag or the file at fault", async () => {
  const f1 = { id: "F1", from: "A", to: "B", departure: 10, minutes: 60 };
  const day = file("day.json", { kind: "fleet", now: 5, aircraft: [{ id: "T1", type: "S" }], flights: [f1] });
  const plan = file("plan.json", {
    legs: [{ aircraft: "T1", flight: "F1", from: "A", to: "B", departure: 15, arrival: 75 }],
  });
  const [later, earlier, invalid] = await Promise.all([
    run(["advance", day, plan, "--now", "20"]),
    run(["advance", day, plan, "--now", "4"]),
    run(["advance", day, file("empty.json", { legs: [] }), "--now", "20"]),
  ]);
  expect(JSON.parse(later.stdout)).toMatchObject({ now: 20, flights: [{ aircraft: "T1", actualDeparture: 15 }] });
  expect(earlier).toMatchObject({ code: 2, stderr: expect.stringContaining("--now: 4 is before") });
  expect(invalid).toMatchObject({ code: 2, stderr: expect.stringContaining("empty.json: The plan is not valid") });
});
