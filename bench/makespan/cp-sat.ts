import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { evaluate, type Scenario } from "@airside/core";
import { makeValid } from "@airside/core/kinds/makespan/model/first-plan";
import { compile, fromPlan, makespanOf, toPlan } from "@airside/core/kinds/makespan/model/index";

const PACKAGE = "or-tools-wasm@0.9.1";
const FOLDER = new URL("../../node_modules/.cache/airside-cp-sat/", import.meta.url);
const LIBRARY = new URL("node_modules/or-tools-wasm/build/javascript/node/cp-sat.js", FOLDER);

export interface Outcome {
  objective: number | null;
  bound: number | null;
  seconds: number;
}

/** Installs OR-Tools (about 320 MB) into a cache folder, unless it is there. */
export function installCpSat(): void {
  if (existsSync(LIBRARY)) return;
  console.error(`Installing ${PACKAGE} into ${fileURLToPath(FOLDER)}`);
  mkdirSync(FOLDER, { recursive: true });
  const flags = ["--prefix", ".", "--no-save", "--ignore-scripts", "--silent"];
  execFileSync("npm", ["install", PACKAGE, ...flags], {
    cwd: FOLDER,
    stdio: "inherit",
    shell: process.platform === "win32",
  });
}

/** Solves on all cores. Loading OR-Tools and building the model are not counted against it. */
export async function solveWithCpSat(scenario: Scenario<"makespan">, seconds: number): Promise<Outcome> {
  const model = compile(scenario);
  const { flightCount, flightsOf } = model;
  const allocation = fromPlan(model, undefined);
  if (makeValid(model, allocation).length > 0) return { objective: null, bound: null, seconds: 0 };
  const routes = flightsOf.map((flights, aircraft) => ({
    least: model.minFlights[aircraft],
    most: model.maxFlights[aircraft],
    pairs: Array.from(flights, (flight) => ({
      flight,
      minutes: model.minutes[aircraft * flightCount + flight],
      release: model.release[aircraft * flightCount + flight],
      first: allocation[flight] === aircraft,
    })),
  }));
  const child = fork(new URL("./cp-sat-child.mjs", import.meta.url), { execArgv: [] });
  const horizon = makespanOf(model, allocation);
  child.send({ library: LIBRARY.href, routes, flightCount, horizon, seconds, workers: availableParallelism() });
  const [answer] = await Promise.race([once(child, "message"), once(child, "close")]);
  if (typeof answer !== "object" || answer === null) throw new Error(`CP-SAT crashed on ${scenario.name}.`);
  const { chosen, ...outcome }: { chosen: boolean[][] | null; bound: number; seconds: number } = answer;
  if (!chosen) return { ...outcome, objective: null };
  for (const [aircraft, taken] of chosen.entries()) {
    for (const [rank, flight] of flightsOf[aircraft].entries()) if (taken[rank]) allocation[flight] = aircraft;
  }
  const { valid, objective } = evaluate<"makespan">(scenario, toPlan(model, allocation));
  if (!valid) throw new Error(`CP-SAT's plan for ${scenario.name} breaks a rule.`);
  return { ...outcome, objective };
}
