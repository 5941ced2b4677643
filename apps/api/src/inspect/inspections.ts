// The API's work that grows with the size of a scenario. Text goes in and little comes out, so it can run on a thread.

import { draftSchema, evaluateRequestSchema, jobRequestSchema } from "@airside/client/schemas";
import {
  advance,
  evaluate,
  type Fault,
  InputError,
  type Options,
  parseOptions,
  parsePlan,
  type Scenario,
} from "@airside/core";
import { digestOf } from "@airside/core/common/digest";
import { fault } from "@airside/core/input/faults";
import { validate } from "@airside/core/input/validate";
import { type ScenarioText, toScenarioText } from "@airside/store/scenarios";
import { z } from "zod";
import { parseJson } from "./json.ts";
import { planningInspections } from "./planning.ts";
import { checkScenario, type StoredChoice } from "./scenario.ts";
import { fileInspections } from "./uploads.ts";

const unchecked = z.unknown().optional();
const jobEnvelope = jobRequestSchema.extend({
  scenario: unchecked,
  options: unchecked,
  startPlan: z.looseObject({}).optional(),
  draft: draftSchema.extend({ scenario: z.looseObject({}) }).optional(),
});
const evaluateEnvelope = evaluateRequestSchema.extend({ scenario: unchecked, plan: z.looseObject({}) });

/** The body of `POST /v1/jobs`, checked. */
type JobRequest = Pick<z.infer<typeof jobRequestSchema>, "priority" | "startFrom" | "race"> & {
  scenario: ScenarioText | StoredChoice;
  /** JSON, as are the next two. With a stored scenario, `storedJob` has still to check them against it. */
  options: string;
  startPlan?: string;
  /** A draft's scenario. */
  solveAs?: string;
  draft?: z.infer<typeof draftSchema>;
  /** The same for requests that differ only in spacing or in the order of fields. */
  hash: string;
};

/** Gathers the faults of a request's parts, so that the user learns of all at once. */
class Faults {
  private found: Fault[] = [];

  check<Value>(pointer: string, parse: () => Value): Value | undefined {
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.found = this.found.concat(error.faults.map((inner) => ({ ...inner, pointer: pointer + inner.pointer })));
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.found.length > 0) throw new InputError(this.found);
  }
}

function choiceFaults(body: { scenario?: unknown; scenarioId?: unknown; version?: unknown }): Fault[] {
  if (body.scenario === undefined) {
    return body.scenarioId === undefined
      ? [fault(["scenario"], '"scenario" is missing. Add it, or "scenarioId".')]
      : [];
  }
  return (["scenarioId", "version"] as const)
    .filter((field) => body[field] !== undefined)
    .map((field) => fault([field], `"${field}" names a stored scenario, but "scenario" is given too. Remove one.`));
}

/** Parses a request that holds or names a scenario, noting the faults of its envelope and of the scenario. */
function open<Envelope extends Partial<StoredChoice>>(
  json: string,
  schema: z.ZodType<Envelope>,
  faults: Faults,
): { body: Envelope & { scenario?: unknown }; scenario?: Scenario } {
  const body = validate(z.looseObject({}), parseJson(json));
  faults.check("", () => validate(schema, body, choiceFaults));
  const scenario =
    body.scenario === undefined ? undefined : faults.check("/scenario", () => checkScenario(body.scenario));
  return { body: body as Envelope, scenario };
}

function scenario(json: string): ScenarioText {
  return toScenarioText(checkScenario(parseJson(json)));
}

function jobRequest(json: string): JobRequest {
  const faults = new Faults();
  const { body, scenario } = open(json, jobEnvelope, faults);
  faults.check("/options", () =>
    scenario ? parseOptions(body.options, scenario) : validate(jobRequestSchema.shape.options, body.options ?? {}),
  );
  faults.throwIfAny();
  const { scenarioId = "", version, priority, startFrom, startPlan, race } = body;
  if (scenario && body.draft)
    throw new InputError([
      fault(["draft"], 'A draft changes a stored scenario. Give "scenarioId" in place of "scenario".'),
    ]);
  if (scenario && startPlan) checked("/startPlan", () => parsePlan(startPlan, scenario));
  const { scenario: changed, ...draft } = body.draft ?? { notes: [] };
  return {
    scenario: scenario ? toScenarioText(scenario) : { scenarioId, version },
    options: JSON.stringify(body.options ?? {}),
    priority,
    startFrom,
    startPlan: startPlan && JSON.stringify(startPlan),
    ...(changed && { draft, solveAs: JSON.stringify(checked("/draft/scenario", () => checkScenario(changed))) }),
    race,
    hash: digestOf(body),
  };
}

function checked<Value>(pointer: string, parse: () => Value): Value {
  const faults = new Faults();
  const value = faults.check(pointer, parse);
  faults.throwIfAny();
  return value as Value;
}

/** Checks a request's `options` against a stored scenario. */
function options(json: string, stored: string): Options {
  return checked("/options", () => parseOptions(JSON.parse(json), JSON.parse(stored)));
}

/** Checks a job against the stored scenario or the draft that it solves. `startPlan` is "" for none. */
function storedJob(json: string, startPlan: string, solved: string, storedKind: string): Options {
  const scenario: Scenario = JSON.parse(solved);
  if (scenario.kind !== storedKind) {
    const detail = `"${scenario.kind}" differs from the stored scenario's kind, "${storedKind}".`;
    throw new InputError([fault(["draft", "scenario", "kind"], detail)]);
  }
  if (startPlan !== "") checked("/startPlan", () => parsePlan(JSON.parse(startPlan), scenario));
  return checked("/options", () => parseOptions(JSON.parse(json), scenario));
}

function score(scenario: Scenario, plan: unknown): string {
  const parsed = checked("/plan", () => parsePlan(plan, scenario));
  return JSON.stringify(evaluate(scenario, parsed));
}

/** The evaluation as JSON; or, if the request names a stored scenario, what `storedEvaluation` needs. */
function evaluation(json: string): string | (StoredChoice & { plan: string }) {
  const faults = new Faults();
  const { body, scenario } = open(json, evaluateEnvelope, faults);
  faults.throwIfAny();
  const { scenarioId = "", version, plan } = body;
  return scenario ? score(scenario, plan) : { scenarioId, version, plan: JSON.stringify(plan) };
}

function storedEvaluation(plan: string, stored: string): string {
  return score(JSON.parse(stored), JSON.parse(plan));
}

/** A fleet scenario as it stands at `now`, if the result's plan was followed. All three are JSON. */
function advanced(solved: string, result: string, now: string): ScenarioText {
  return toScenarioText(advance(JSON.parse(solved), JSON.parse(result), JSON.parse(now)));
}

const inspections = {
  advanced,
  scenario,
  jobRequest,
  options,
  storedJob,
  evaluation,
  storedEvaluation,
  ...fileInspections,
  ...planningInspections,
};
export type Inspections = typeof inspections;

export interface InspectionTask {
  name: keyof Inspections;
  inputs: (string | Uint8Array)[];
}

/** Runs an inspection on this thread. */
export function perform({ name, inputs }: InspectionTask): unknown {
  return Reflect.apply(inspections[name], undefined, inputs);
}
