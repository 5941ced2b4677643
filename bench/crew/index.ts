// `npm run bench -- crew [FOLDER] [flags]`; docs/benchmarks/crew.md lists the flags.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { Options, Result, Scenario } from "@airside/core";
import { continueFrom, DEFAULT_MOVE_COST } from "@airside/core/kinds/crew/planning/rerun";
import type { CrewPlan } from "@airside/core/kinds/crew/schema";
import { generateMonth } from "@airside/core/kinds/crew/testing/generate";
import { measureLimits } from "../limit.ts";
import { measureSolve, printRow, readScenarios, someOf } from "../measure.ts";
import { FIGURES, figuresOf, save, shortStaffed } from "./figures.ts";
import { measureSchedule } from "./nightly.ts";

const PARTS = ["compare", "change", "leave", "linear", "limit", "schedule"];
/** A case with more pairings than this gets six times the time, and no MILP. */
const LARGE = 10_000;
const EXAMPLES = fileURLToPath(new URL("../../examples", import.meta.url));

type Case = Scenario<"crew">;

interface Settings {
  parts: string[];
  seconds: number;
  /** In place of a time limit, on one thread: the figures are then the same on any machine. */
  iterations: number | undefined;
  seed: number;
  folder: string | undefined;
}

function generated(): Case[] {
  return [
    ...readScenarios(EXAMPLES, "crew"),
    generateMonth({ pairings: 2000, desks: 6, seed: 1 }),
    generateMonth({ pairings: 21_000, desks: 20, seed: 3 }),
  ];
}

/** A third of one desk's attendants are away for ten days. */
function onLeave(scenario: Case, position: number): Case {
  const desk = scenario.desks[position];
  const month = scenario.pairings[0].date.slice(0, 7);
  const absences = [...new Set(scenario.pairings.map(({ service }) => service))].map((service) => {
    const all = typeof desk.attendants === "number" ? desk.attendants : (desk.attendants[service] ?? 0);
    return { first: `${month}-11`, last: `${month}-20`, service, attendants: Math.round(all / 3) };
  });
  return { ...scenario, desks: scenario.desks.with(position, { ...desk, absences }) };
}

async function measureCase(scenario: Case, { parts, seconds, iterations, seed, folder }: Settings): Promise<void> {
  const large = scenario.pairings.length > LARGE;
  const desk = Math.abs(seed - 1) % scenario.desks.length;
  const limits: Options =
    iterations === undefined
      ? { seed, timeLimitSeconds: large ? 6 * seconds : seconds }
      : { seed, threads: 1, maxIterations: iterations, timeLimitSeconds: 600 };

  async function measure(label: string, variant: Case, algorithm: string): Promise<Result<"crew">> {
    const { result, peakMegabytes } = await measureSolve(variant, { ...limits, algorithm });
    printRow([String(scenario.name), label, ...figuresOf(result), result.seconds.toFixed(2), peakMegabytes.toFixed(0)]);
    save(folder, `${scenario.name} ${label}`, variant, result);
    return result;
  }

  if (parts.includes("compare")) for (const algorithm of ["ea1", "ea2"]) await measure(algorithm, scenario, algorithm);
  if (parts.includes("compare") || parts.includes("change")) {
    const plan = (await measure("auto", scenario, "auto")) as CrewPlan;
    if (parts.includes("change")) {
      const changed = shortStaffed(continueFrom(scenario, plan), desk);
      await measure("auto, a desk loses 10%", { ...changed, moveCost: DEFAULT_MOVE_COST }, "auto");
    }
  }
  if (parts.includes("leave") && !large) await measure("auto, a third on leave", onLeave(scenario, desk), "auto");
  if (!parts.includes("linear") || large) return;
  for (const algorithm of ["milp", "auto"]) {
    await measure(`${algorithm}, linear`, { ...scenario, objective: "linear" }, algorithm);
  }
}

/** Prints tables of `auto` beside the paper's algorithms, after a change, and on a schedule. */
export async function run(args: string[]): Promise<void> {
  const text = { type: "string" } as const;
  const options = { parts: text, seconds: text, iterations: text, seed: text, save: text };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const parts = someOf(PARTS, values.parts);
  const settings = {
    parts,
    seconds: Number(values.seconds ?? 5),
    iterations: values.iterations === undefined ? undefined : Number(values.iterations),
    seed: Number(values.seed ?? 1),
    folder: values.save,
  };
  if (parts.some((part) => part !== "schedule" && part !== "limit")) {
    printRow(["case", "run", ...FIGURES, "seconds", "MB"], true);
    const cases = positionals.length > 0 ? readScenarios(positionals[0], "crew") : generated();
    for (const scenario of cases) await measureCase(scenario, settings);
    console.log();
  }
  if (parts.includes("limit")) {
    const largest = (): Case => generateMonth({ pairings: 200_000, desks: 200 });
    await measureLimits([largest, () => ({ ...onLeave(largest(), 0), name: "the same, with leave" })]);
  }
  if (parts.includes("schedule")) await measureSchedule(settings.seconds, settings.folder);
}
