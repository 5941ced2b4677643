import { readFileSync } from "node:fs";
import { createStore, readConfig } from "@airside/store";
import { createApi } from "../app.ts";

export const RELEASED = new URL("../../../../docs/openapi.json", import.meta.url);

/** The document that the API serves. It needs no database. */
export async function currentDocument() {
  const store = createStore(readConfig({ DATABASE_URL: "postgres://unused" }));
  return (await createApi(store).request("/openapi.json")).json();
}

/** One line for each field, type and allowed value under a schema. */
function* fields(document, schema, at: string): Generator<string> {
  if (!schema || typeof schema !== "object") return;
  if (schema.$ref) {
    const name = schema.$ref.split("/").at(-1);
    // Kinds share field names, so each keeps its own place.
    const place = /^[A-Z][a-z]+(Scenario|Plan|Result)$/.test(name) ? `${at}(${name})` : at;
    return yield* fields(document, document.components.schemas[name], place);
  }
  yield at;
  for (const type of [schema.type ?? []].flat()) yield `${at}: ${type}`;
  for (const value of schema.enum ?? []) yield `${at} = ${value}`;
  for (const form of [schema.anyOf, schema.oneOf, schema.allOf].flat()) yield* fields(document, form, at);
  for (const [name, field] of Object.entries(schema.properties ?? {})) yield* fields(document, field, `${at}.${name}`);
  yield* fields(document, schema.items, `${at}[]`);
  yield* fields(document, schema.additionalProperties, `${at}.*`);
}

/** One line for each thing that a client may rely on. */
function* promises(document): Generator<string> {
  for (const [path, methods] of Object.entries(document.paths)) {
    for (const [method, { operationId, parameters = [], requestBody, responses }] of Object.entries(methods)) {
      const route = `${method.toUpperCase()} ${path}`;
      yield `${route} is ${operationId}`;
      for (const parameter of parameters)
        yield* fields(document, parameter.schema, `${route} ${parameter.in} ${parameter.name}`);
      for (const [part, body] of Object.entries({ request: requestBody, ...responses })) {
        if (body) yield `${route} ${part}`;
        for (const [type, { schema }] of Object.entries(body?.content ?? {}))
          yield* fields(document, schema, `${route} ${part} ${type} `);
      }
    }
  }
}

/** What the released document promises and `document` does not. */
export function takenAway(document): string[] {
  const kept = new Set(promises(document));
  return [...new Set(promises(JSON.parse(readFileSync(RELEASED, "utf8"))))].filter((promise) => !kept.has(promise));
}
