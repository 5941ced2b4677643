import type { Note, Scoring } from "../../../result.ts";
import type { FleetMetrics } from "../result-schema.ts";
import type { FleetPlan, FleetScenario } from "../schema.ts";
import { LEG_RULES, type Step } from "./leg-rules.ts";
import { type Assessment, assess, objectiveOf } from "./metrics.ts";
import { PLAN_RULES } from "./plan-rules.ts";
import { type Operation, type Rotation, readPlan } from "./rotations.ts";

const SHOWN_VIOLATIONS = 20;

interface Reading {
  operation: Operation;
  assessment: Assessment;
  violations: Note[];
}

const legRules = Object.entries(LEG_RULES);

function legViolations(operation: Operation, rotation: Rotation): Note[] {
  const violations: Note[] = [];
  let airport = rotation.start;
  let landed = rotation.flown.at(-1)?.arrival ?? -Infinity;
  for (const leg of rotation.legs) {
    const step: Step = { operation, rotation, leg, airport, landed };
    for (const [code, rule] of legRules) {
      const breach = rule(step);
      if (breach === undefined) continue;
      const { aircraft, flightId, from, to } = leg;
      const name = flightId === undefined ? `The leg from ${from} to ${to}` : `Flight ${flightId}`;
      const ids = flightId === undefined ? [aircraft] : [flightId, aircraft];
      violations.push({ code, detail: `${name} on ${aircraft} ${breach}.`, ids });
    }
    airport = leg.to;
    landed = leg.arrival;
  }
  return violations;
}

/** Each rule that a plan breaks. */
function violationsOf(operation: Operation, { travel, crewing }: Assessment): Note[] {
  return [
    ...Object.entries(PLAN_RULES).flatMap(([code, rule]) => rule(operation).map((breach) => ({ code, ...breach }))),
    ...operation.rotations.flatMap((rotation) => legViolations(operation, rotation)),
    ...(travel?.violations ?? []),
    ...(crewing?.violations ?? []),
  ];
}

/** What `evaluate` last made of a plan. A solve describes each plan straight after that. */
const evaluated = new WeakMap<FleetPlan, Reading>();

function read(scenario: FleetScenario, plan: FleetPlan): Reading {
  const operation = readPlan(scenario, plan);
  const assessment = assess(operation);
  return { operation, assessment, violations: violationsOf(operation, assessment) };
}

/** A plan laid out and assessed. It must not have changed since it was last evaluated, if it was. */
export function readingOf(scenario: FleetScenario, plan: FleetPlan): Reading {
  const known = evaluated.get(plan);
  return known?.operation.scenario === scenario ? known : read(scenario, plan);
}

/** Scores any plan from scratch and names each rule that it breaks. */
export function evaluate(scenario: FleetScenario, plan: FleetPlan): Scoring<FleetMetrics> {
  const reading = read(scenario, plan);
  evaluated.set(plan, reading);
  const { metrics } = reading.assessment;
  return { objective: objectiveOf(scenario, metrics), metrics, violations: reading.violations };
}

/** The reasons of a solve whose best attempt is no plan: a verdict, then the first of the rules that it breaks. */
export function failureReasons(code: string, detail: string, violations: Note[]): Note[] {
  return [{ code, detail, ids: [] }, ...violations.slice(0, SHOWN_VIOLATIONS)];
}
