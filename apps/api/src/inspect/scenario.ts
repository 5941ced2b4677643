import { InputError, kindNames, parseScenario, type Scenario } from "@airside/core";
import { fault, quote } from "@airside/core/input/faults";
import { kindOf } from "@airside/core/kinds/index";
import { z } from "zod";

/** How a request names a stored scenario. */
export interface StoredChoice {
  scenarioId: string;
  version?: number;
}

const headSchema = z.looseObject({ kind: z.enum(kindNames) });
const limitsByKind = new Map<string, [field: string, most: number][]>();

function mostItems(schema: z.core.JSONSchema._JSONSchema): number {
  return typeof schema === "boolean" ? 0 : Math.max(schema.maxItems ?? 0, ...(schema.anyOf ?? []).map(mostItems));
}

/** How long each list of a kind's scenario may be, as its schema says. */
function listLimits(kind: string): [string, number][] {
  if (!limitsByKind.has(kind)) {
    const { properties = {} } = z.toJSONSchema(kindOf({ kind }).scenarioSchema, {
      io: "input",
      unrepresentable: "any",
    });
    const limits = Object.entries(properties).map(([field, schema]): [string, number] => [field, mostItems(schema)]);
    limitsByKind.set(
      kind,
      limits.filter(([, most]) => most > 0),
    );
  }
  return limitsByKind.get(kind) ?? [];
}

/** `parseScenario`, but a list past its limit is refused before any of its entries is looked at. */
export function checkScenario(input: unknown): Scenario {
  const head = headSchema.safeParse(input).data;
  const faults = (head ? listLimits(head.kind) : []).flatMap(([field, most]) => {
    const list = head?.[field];
    return Array.isArray(list) && list.length > most
      ? [fault([field], `${quote(list)} should be at most ${most} items.`)]
      : [];
  });
  if (faults.length > 0) throw new InputError(faults);
  return parseScenario(input);
}
