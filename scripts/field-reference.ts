// `npm run fields` writes docs/fields.md from the zod schemas, whose descriptions also go into the OpenAPI document.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { time } from "@airside/core/input/time";
import { kinds } from "@airside/core/kinds/index";
import type { SomeKind } from "@airside/core/kinds/kind";
import { resultHeadSchema } from "@airside/core/result";
import { z } from "zod";

type Schema = z.core.JSONSchema.JSONSchema;

/** One line of a list: the fields' names, what stands after them, and the lines nested under it. */
interface Entry {
  names: string[];
  rest: string;
  below: string[];
}

export const FIELDS_PAGE = new URL("../docs/fields.md", import.meta.url);

const INTRODUCTION = `<!-- Written by \`npm run fields\`. To change it, edit the descriptions in the schemas. -->

# Fields

This page lists every field of a scenario and of a result, for someone who writes or reads them as JSON or as
[tables](files.md). The pages on [fleet](fleet.md), [crew](crew.md), [maintenance](maintenance.md) and
[makespan](makespan.md) have examples and the rules.

A scenario's required fields are in **bold**. A field is a number unless another type is given, and minutes are whole.
A **time** is a number of minutes, or an ISO 8601 date-time with an offset, on a whole minute. One scenario uses one
style, and its result answers in that style, with date-times in UTC. A period includes \`from\` and excludes \`to\`.`;

/** An object with this many fields gets a heading of its own. */
const FIELDS_FOR_A_HEADING = 7;
/** Objects with fewer fields are spelt out again, since they are alike only by chance. */
const FIELDS_FOR_A_REFERENCE = 3;

const formsOf = (schema: Schema): Schema[] => (schema.anyOf ?? [schema]).filter((form) => form.type !== "null");
const code = (value: unknown): string => `\`${value}\``;
const anchorOf = (heading: string): string => heading.toLowerCase().replaceAll("`", "").replaceAll(" ", "-");

/** The object that a field holds: itself, or as the entries of its list or map. */
function objectIn(schema: unknown): Schema | undefined {
  if (typeof schema !== "object" || schema === null) return undefined;
  return formsOf(schema as Schema)
    .map((form) => (form.properties ? form : objectIn(form.items ?? form.additionalProperties)))
    .find(Boolean);
}

/** A field's type in words. Empty for an object, whose fields follow. */
function typeOf(schema: Schema): string {
  if (schema.format === "time") return "time";
  if (schema.anyOf) return [...new Set(formsOf(schema).map(typeOf))].join(" or ");
  if (Array.isArray(schema.type)) return typeOf({ anyOf: schema.type.map((type) => ({ type })) });
  if (schema.const !== undefined) return code(schema.const);
  if (schema.enum) return schema.enum.map(code).join(", ");
  if (schema.type === "array")
    return schema.maxItems ? `list of up to ${schema.maxItems.toLocaleString("en")}` : "list";
  if (schema.type === "object") return schema.properties ? "" : "map";
  if (schema.type === "string") return schema.format === "date" ? "date" : "text";
  return schema.type === "boolean" ? "boolean" : "number";
}

/** One scenario or result: a nested list, then a section for each of its large objects. */
function sectionsOf(title: string, schema: z.ZodType, isScenario: boolean): string[] {
  const root = z.toJSONSchema(schema, {
    io: "input",
    override: ({ zodSchema, jsonSchema }) => {
      // A time with a description of its own is a copy, which shares the definition.
      if (zodSchema._zod.def === time.def) jsonSchema.format = "time";
    },
  });
  const sections: string[] = [];
  const firstWithShape = new Map<string, string>();

  function entryOf(name: string, field: Schema, depth: number, bold: boolean): Entry {
    let shownName = bold ? `**${code(name)}**` : code(name);
    const type = typeOf(field);
    const sentences = field.description && field.description !== time.description ? [field.description] : [];
    const object = objectIn(field);
    const size = Object.keys(object?.properties ?? {}).length;
    const shape = JSON.stringify(object?.properties);
    let below: string[] = [];
    if (firstWithShape.has(shape)) sentences.push(`Same fields as ${code(firstWithShape.get(shape))}`);
    else if (object && depth === 0 && size >= FIELDS_FOR_A_HEADING) {
      const heading = `${title.split(" ")[0]} ${code(name)}`;
      sections.push(`### ${heading}`, listOf(object, 1).join("\n"));
      shownName = `[${shownName}](#${anchorOf(heading)})`;
    } else if (object) below = listOf(object, depth + 1).map((line) => `  ${line}`);
    if (size >= FIELDS_FOR_A_REFERENCE && !firstWithShape.has(shape)) firstWithShape.set(shape, name);
    const shownType = type === "" || type === "number" ? "" : ` (${type})`;
    return {
      names: [shownName],
      rest: sentences.length > 0 ? `${shownType}: ${sentences.join(". ")}.` : shownType,
      below,
    };
  }

  /** Neighbours of which the same is said share a line. */
  function listOf({ properties = {}, required = [] }: Schema, depth: number): string[] {
    const entries: Entry[] = [];
    for (const [name, field] of Object.entries(properties)) {
      const entry = entryOf(name, field as Schema, depth, isScenario && required.includes(name));
      const last = entries.at(-1);
      if (last?.rest === entry.rest && last.below.length + entry.below.length === 0) last.names.push(...entry.names);
      else entries.push(entry);
    }
    return entries.flatMap(({ names, rest, below }) => [`- ${names.join(", ")}${rest}`, ...below]);
  }

  const list = listOf(root, 0).join("\n");
  return [`## ${title}`, list, ...sections];
}

function sectionsOfKind({ name, scenarioSchema, planSchema, metricsSchema, detailsSchema }: SomeKind): string[] {
  const title = `${name[0].toUpperCase()}${name.slice(1)}`;
  const resultSchema = z.object({ ...planSchema.shape, metrics: metricsSchema, ...detailsSchema.shape });
  return [
    ...sectionsOf(`${title} scenario`, scenarioSchema, true),
    ...sectionsOf(`${title} result`, resultSchema, false),
  ];
}

/** The text of docs/fields.md. */
export function fieldReference(): string {
  const parts = [
    INTRODUCTION,
    ...sectionsOf("Every result", resultHeadSchema, false),
    ...Object.values<SomeKind>(kinds).flatMap(sectionsOfKind),
  ];
  return `${parts.join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(FIELDS_PAGE, fieldReference());
