import { z } from "zod";
import { didYouMean, fault, quote } from "./input/faults.ts";
import { validate } from "./input/validate.ts";
import { type KindName, kindNames, kindOf, type Plan, type Scenario } from "./kinds/index.ts";
import { type Options, optionsSchema } from "./options.ts";

const kindSchema = z.object({ kind: z.enum(kindNames) });

/**
 * Checks a scenario of any kind. No default is filled in: what comes back equals what went in.
 * @throws InputError with every fault
 */
export function parseScenario(input: unknown): Scenario {
  const kind = kindOf(validate(kindSchema, input));
  return validate(kind.scenarioSchema, input, kind.check) as Scenario;
}

/** @throws InputError if the options are malformed or do not suit the scenario */
export function parseOptions(input: unknown, scenario: Scenario): Options {
  const kind = kindOf(scenario);
  return validate(optionsSchema, input ?? {}, (options) => {
    const { algorithm = "auto" } = options;
    if (kind.algorithms.includes(algorithm)) return kind.checkOptions?.(scenario, options) ?? [];
    const advice = didYouMean(algorithm, kind.algorithms) || ` Use one of ${kind.algorithms.join(", ")}.`;
    return [fault(["algorithm"], `${quote(algorithm)} is no algorithm for ${kind.name}.${advice}`)];
  });
}

/**
 * Takes the plan fields of a plan or of a whole result. Only their shape is checked; `evaluate` applies the rules.
 * @throws InputError with every fault
 */
export function parsePlan<Name extends KindName>(input: unknown, scenario: { kind: Name }): Plan<Name> {
  return validate(kindOf(scenario).planSchema, input) as Plan<Name>;
}
