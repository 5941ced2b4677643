// How long the built command takes to read a large scenario in each format, from its start to its end.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { Scenario } from "@airside/core";
import { formatNumber } from "@airside/core/common/format";
import { range } from "@airside/core/common/lists";
import { fromMinute, toMinute } from "@airside/core/common/time";
import { scenarioWorkbook } from "@airside/core/tables/write";
import { printRow } from "../measure.ts";

const COMMAND = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const RUNS = 3;
const AIRCRAFT = 200;
/** The flights span a change of the clocks. */
const START = toMinute("2027-03-20T06:00:00Z");

/** Each aircraft shuttles between the hub and its own airport, five legs a day. */
function schedule(rows: number): Scenario<"fleet"> {
  const flights = range(rows).map((index) => {
    const [tail, leg] = [index % AIRCRAFT, Math.floor(index / AIRCRAFT)];
    const departure = START + 1440 * Math.floor(leg / 5) + 150 * (leg % 5) + tail;
    const [from, to] = leg % 2 === 0 ? ["HUB", `A${tail}`] : [`A${tail}`, "HUB"];
    const times = { departure: fromMinute(departure, true), arrival: fromMinute(departure + 95, true) };
    return {
      id: `AS${index}`,
      from,
      to,
      ...times,
      aircraft: `T${tail}`,
      types: ["A320"],
      passengers: 60 + (index % 110),
    };
  });
  return { kind: "fleet", aircraft: range(AIRCRAFT).map((tail) => ({ id: `T${tail}`, type: "A320" })), flights };
}

/** Semicolons, the day first, no offsets, and arrivals with no date. */
function asSavedInEurope({ flights }: Scenario<"fleet">): string {
  const rows = flights.map(({ id, from, to, departure, arrival, aircraft, types, passengers }) => {
    const leaves = String(departure).replace(/(\d+)-(\d+)-(\d+)T(.{5}).*/, "$3/$2/$1 $4");
    return [id, from, to, leaves, String(arrival).slice(11, 16), aircraft, types, passengers].join(";");
  });
  return ["Flight;Origin;Dest;STD;STA;Tail;Type;Pax", ...rows].join("\r\n");
}

function secondsToConvert(args: string[]): number {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [COMMAND, "convert", ...args], { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return (performance.now() - started) / 1000;
}

/** `npm run bench -- files [--rows N]` */
export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { rows: { type: "string", default: "20000" } }, strict: false });
  const scenario = schedule(Number(values.rows));
  const folder = mkdtempSync(join(tmpdir(), "airside-bench-"));
  const formats = [
    { name: "json", content: JSON.stringify(scenario), flags: [] },
    { name: "csv", content: asSavedInEurope(scenario), flags: ["--timezone", "Europe/Lisbon", "--date-order", "dmy"] },
    { name: "xlsx", content: await scenarioWorkbook(scenario), flags: [] },
  ];
  try {
    printRow(["format", "flights", "megabytes", "median seconds", "slowest"], true);
    for (const { name, content, flags } of formats) {
      const file = join(folder, `flights.${name}`);
      writeFileSync(file, content);
      const seconds = range(RUNS)
        .map(() => secondsToConvert([file, ...flags, "-o", join(folder, "read.json")]))
        .sort((a, b) => a - b);
      const figures = [scenario.flights.length, statSync(file).size / 1e6, seconds[RUNS >> 1], seconds[RUNS - 1]];
      printRow([name, ...figures.map(formatNumber)]);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
