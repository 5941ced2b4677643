// What a run will solve. The work grows with the scenario and touches no database, so the API can do it on a thread.
import type { RunOutcome } from "@airside/client/planning-types";
import { InputError, type Options, parseOptions, parseScenario, type Scenario } from "@airside/core";
import { continueFrom, monthData } from "@airside/core/kinds/crew/planning/rerun";
import { monthPairings } from "@airside/core/kinds/crew/terms/index";
import { digestOf } from "../digest.ts";

const FAULTS_SHOWN = 5;

/** What a schedule adds to its scenario for one run. */
export interface RunOrder {
  month: string | null;
  moveCost: number | null;
  options: Options;
  /** Of the run that made the last plan. */
  lastDigest: string | null;
}

/** What comes of a run's order. */
export interface PreparedRun {
  outcome: RunOutcome;
  detail?: string;
  digest?: string;
  /** Absent if there is nothing to solve. */
  job?: { solveAs?: string; options: Options };
}

function prepareCrew(stored: Scenario<"crew">, order: RunOrder, lastPlan: string): PreparedRun {
  const scenario = { ...stored, month: order.month ?? undefined, moveCost: order.moveCost ?? undefined };
  if (monthPairings(scenario).length === 0) {
    const detail = `The scenario has no pairings${order.month === null ? "" : ` in ${order.month}`}, so nothing was solved.`;
    return { outcome: "noPairings", detail };
  }
  // The month brings its own attendants, so a stored scenario that is sound may not be for this month.
  const options = parseOptions(order.options, parseScenario(scenario));
  const digest = digestOf([monthData(scenario), options]);
  const solveAs = JSON.stringify(lastPlan === "" ? scenario : continueFrom(scenario, JSON.parse(lastPlan)));
  if (digest !== order.lastDigest) return { outcome: "started", digest, job: { solveAs, options } };
  // With no iterations `auto` keeps every pairing where it is, and still scores the plan and proves its bound.
  const repeat = { ...options, algorithm: "auto", maxIterations: 0 };
  const detail = "Nothing has changed since the last plan, so it stands.";
  return { outcome: "unchanged", detail, digest, job: { solveAs, options: repeat } };
}

/**
 * @param order a `RunOrder`, as JSON
 * @param stored the scenario's newest version, as JSON
 * @param lastPlan the result to go on from, as JSON; "" if there is none
 */
export function prepareRun(order: string, stored: string, lastPlan: string): PreparedRun {
  const scenario: Scenario = JSON.parse(stored);
  const given: RunOrder = JSON.parse(order);
  try {
    if (scenario.kind === "crew") return prepareCrew(scenario, given, lastPlan);
    return { outcome: "started", job: { options: parseOptions(given.options, scenario) } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const shown = error.faults.slice(0, FAULTS_SHOWN).map(({ pointer, detail }) => `${pointer}: ${detail}`);
    return {
      outcome: "invalid",
      detail: `Nothing was solved, for ${error.faults.length} fault(s). ${shown.join(" ")}`,
    };
  }
}
