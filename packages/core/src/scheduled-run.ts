// What one run of a schedule solves. The work grows with the scenario, so the API does it on a thread.
import { digestOf } from "./common/digest.ts";
import { counted } from "./common/format.ts";
import { fault, InputError } from "./input/faults.ts";
import { type KindName, kindOf, type Scenario } from "./kinds/index.ts";
import type { Options } from "./options.ts";
import { parseOptions, parseScenario } from "./parse.ts";

const FAULTS_SHOWN = 5;

/** What a schedule adds to its scenario for one run. */
export interface RunSettings {
  month: string | null;
  moveCost: number | null;
  maxMoves?: number | null;
  options: Options;
  /** Of the run that made the last plan. */
  lastDigest: string | null;
}

/** What a run is to do. */
export interface PreparedRun {
  outcome: "started" | "unchanged" | "noPairings" | "invalid";
  detail?: string;
  digest?: string;
  /** Absent if there is nothing to solve. */
  job?: { solveAs?: string; options: Options };
}

/** Whether the runs of a schedule go on from the last plan for their month. */
export function plansByMonth(kind: KindName): boolean {
  return kindOf({ kind }).monthlyRuns !== undefined;
}

/** The month that a stored scenario, given as JSON, itself names. */
export function ownMonth(kind: KindName, stored: string): string | null {
  return kindOf({ kind }).monthlyRuns?.monthOf(JSON.parse(stored)) ?? null;
}

/**
 * A schedule's `moveCost`, with the kind's default.
 * @throws InputError if a setting does not apply to the kind
 */
export function moveCostFor(
  kind: KindName,
  settings: { month?: string | null; moveCost?: number | null; maxMoves?: number | null },
): number | null {
  const { monthlyRuns } = kindOf({ kind });
  if (monthlyRuns) return settings.moveCost ?? monthlyRuns.defaultMoveCost;
  const faults = (["month", "moveCost", "maxMoves"] as const)
    .filter((field) => (settings[field] ?? null) !== null)
    .map((field) => fault([field], `"${field}" is for crew scenarios, and this one is of kind "${kind}". Remove it.`));
  if (faults.length > 0) throw new InputError(faults);
  return null;
}

function prepare(stored: Scenario, settings: RunSettings, lastPlan: string): PreparedRun {
  const rules = kindOf(stored).monthlyRuns;
  if (!rules) return { outcome: "started", job: { options: parseOptions(settings.options, stored) } };
  const scenario = rules.withSettings(
    stored,
    settings.month ?? undefined,
    settings.moveCost ?? undefined,
    settings.maxMoves ?? undefined,
  );
  const empty = rules.whyEmpty(scenario);
  if (empty) return { outcome: "noPairings", detail: empty };
  // A stored scenario that is sound may not be so for this month.
  const options = parseOptions(settings.options, parseScenario(scenario));
  const digest = digestOf([rules.monthData(scenario), options]);
  const solveAs = JSON.stringify(lastPlan === "" ? scenario : rules.continueFrom(scenario, JSON.parse(lastPlan)));
  if (digest !== settings.lastDigest) return { outcome: "started", digest, job: { solveAs, options } };
  // With no iterations `auto` changes nothing, and still scores the plan and proves its bound.
  const repeat = { ...options, algorithm: "auto", maxIterations: 0 };
  const detail = "Nothing has changed since the last plan, so it stands.";
  return { outcome: "unchanged", detail, digest, job: { solveAs, options: repeat } };
}

/**
 * @param settings `RunSettings`, as JSON
 * @param stored the scenario's newest version, as JSON
 * @param lastPlan the result to go on from, as JSON; "" if there is none
 */
export function prepareRun(settings: string, stored: string, lastPlan: string): PreparedRun {
  try {
    return prepare(JSON.parse(stored), JSON.parse(settings), lastPlan);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const shown = error.faults.slice(0, FAULTS_SHOWN).map(({ pointer, detail }) => `${pointer}: ${detail}`);
    const faults = counted(error.faults.length, "fault");
    return { outcome: "invalid", detail: `Nothing was solved, for ${faults}. ${shown.join(" ")}` };
  }
}
