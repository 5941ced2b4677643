// A scenario's settings are the fields of its schema that hold one value, so a new field needs no code here.
import type { KindName, Scenario } from "@airside/core";
import { time } from "@airside/core/input/time";
import { scenarioSchema as crew } from "@airside/core/kinds/crew/schema";
import { scenarioSchema as fleet } from "@airside/core/kinds/fleet/schema";
import { scenarioSchema as maintenance } from "@airside/core/kinds/maintenance/schema";
import { scenarioSchema as makespan } from "@airside/core/kinds/makespan/schema";
import { z } from "zod";

const SCHEMAS: Record<KindName, z.ZodObject> = { fleet, crew, maintenance, makespan };

export type Value = string | number | boolean | undefined;

export interface Setting {
  /** The object that holds it, such as "costs"; "" for the scenario itself. */
  group: string;
  name: string;
  type: "time" | "number" | "text" | "choice";
  choices: Value[];
  hint: string | undefined;
  value: Value;
}

type Fields = Record<string, unknown>;

function typeOf(schema: z.core.$ZodType): Pick<Setting, "type" | "choices"> | undefined {
  if (schema === time) return { type: "time", choices: [] };
  if (schema instanceof z.ZodUnion) return typeOf(schema.options[0]);
  if (schema instanceof z.ZodNumber) return { type: "number", choices: [] };
  if (schema instanceof z.ZodString || schema instanceof z.ZodStringFormat) return { type: "text", choices: [] };
  if (schema instanceof z.ZodBoolean) return { type: "choice", choices: [true, false] };
  if (schema instanceof z.ZodEnum) return { type: "choice", choices: schema.options };
  return schema instanceof z.ZodLiteral ? { type: "choice", choices: [...schema.values] as Value[] } : undefined;
}

function settingsIn(schema: z.ZodObject, fields: Fields, group: string): Setting[] {
  return Object.entries(schema.shape).flatMap(([name, field]) => {
    if (!(field instanceof z.ZodOptional)) return [];
    const [inner, value] = [field.unwrap(), fields[name]];
    if (inner instanceof z.ZodObject && group === "") return settingsIn(inner, (value ?? {}) as Fields, name);
    const type = typeOf(inner);
    // A field that may be a word or a list, and is a list here, is one of the tables.
    if (type === undefined || typeof value === "object") return [];
    return [{ group, name, ...type, hint: field.description, value: value as Value }];
  });
}

/** Each setting that the scenario's kind has, given or not. */
export function settingsOf(scenario: Scenario): Setting[] {
  return settingsIn(SCHEMAS[scenario.kind], scenario, "");
}

/** The scenario with a setting's value. A group that is left empty goes. */
export function withSetting(scenario: Scenario, { group, name, value }: Setting): Scenario {
  if (group === "") return { ...scenario, [name]: value };
  const fields = { ...((scenario as Fields)[group] as Fields), [name]: value };
  return { ...scenario, [group]: Object.values(fields).some((one) => one !== undefined) ? fields : undefined };
}
