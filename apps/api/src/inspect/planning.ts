// The inspections behind schedules, publishing and weight searches. Their inputs are JSON that has been checked.
import type { WeightSearchRequest } from "@airside/client/planning-types";
import { type Fault, InputError, type Scenario } from "@airside/core";
import { own } from "@airside/core/common/lists";
import { didYouMean, fault, quote } from "@airside/core/input/faults";
import { check } from "@airside/core/kinds/crew/check";
import { type Pinning, pinPlan } from "@airside/core/kinds/crew/planning/publish";
import { spreadWeights } from "@airside/core/kinds/crew/planning/weights";
import type { Criterion } from "@airside/core/kinds/crew/schema";
import { criteriaOf } from "@airside/core/kinds/crew/terms/groups";
import { prepareRun } from "@airside/core/scheduled-run";
import { type ScenarioText, toScenarioText } from "@airside/store/scenarios";
import { Problem } from "../problem.ts";

const DEFAULT_WEIGHT_SETS = 12;

/** The stored scenario with a result's pairings pinned. */
function publication(
  stored: string,
  result: string,
  holdBack: "keep" | "remove",
): Omit<Pinning, "scenario"> & { scenario: ScenarioText } {
  const pinning = pinPlan(JSON.parse(stored), JSON.parse(result), holdBack === "keep");
  const [misfit] = check(pinning.scenario);
  if (misfit) throw new Problem(409, `The plan does not fit the scenario's newest version. ${misfit.detail}`);
  return { ...pinning, scenario: toScenarioText(pinning.scenario) };
}

function searchFaults({ count, weights }: WeightSearchRequest, names: string[]): Fault[] {
  if (weights === undefined) {
    return names.length > 1 ? [] : [fault(["scenarioId"], "The scenario needs two criteria or more to weigh.")];
  }
  if (count !== undefined) return [fault(["count"], '"count" and "weights" are both given. Remove one.')];
  return weights.flatMap((set, index) =>
    Object.keys(set)
      .filter((name) => !names.includes(name))
      .map((name) => {
        const advice = didYouMean(name, names) || ` They are ${names.join(", ")}.`;
        return fault(["weights", index, name], `${quote(name)} is none of the scenario's criteria.${advice}`);
      }),
  );
}

/** What a weight search solves, without a copy of the scenario for each job. */
export interface Trials {
  /** The scenario without its criteria, as JSON. */
  rest: string;
  /** For each job, the criteria with its weights. */
  criteria: (Criterion & { weight: number })[][];
}

function weightTrials(json: string, stored: string): Trials {
  const request: WeightSearchRequest = JSON.parse(json);
  const scenario: Scenario<"crew"> = JSON.parse(stored);
  const criteria = criteriaOf(scenario);
  const faults = searchFaults(
    request,
    criteria.map(({ name }) => name),
  );
  if (faults.length > 0) throw new InputError(faults);
  const sets =
    request.weights ?? spreadWeights(criteria, request.count ?? DEFAULT_WEIGHT_SETS, request.options?.seed ?? 1);
  return {
    rest: JSON.stringify({ ...scenario, criteria: undefined }),
    criteria: sets.map((set) => criteria.map((one) => ({ ...one, weight: own(set, one.name) ?? one.weight ?? 1 }))),
  };
}

export const planningInspections = { prepareRun, publication, weightTrials };
