import { InputError } from "@airside/core";
import { type Database, getScenario, Refusal } from "@airside/store";
import type { ScenarioVersion } from "@airside/store/scenarios";
import type { StoredChoice } from "./inspect/inspections.ts";
import { parseJson } from "./inspect/json.ts";
import { Problem } from "./problem.ts";
import type { ApiContext } from "./route.ts";

/** The body as text, less any byte order mark. It is taken for JSON whatever its Content-Type says. */
export async function readText(c: ApiContext): Promise<string> {
  const bytes = await c.req.arrayBuffer().catch(() => {
    throw new Problem(400, "The body was cut short.");
  });
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new Problem(400, "The body is not UTF-8. Save it as UTF-8 and send it again.");
  }
}

/** A body that holds no scenario, parsed but not yet checked. For one that does, use `inspect`. */
export async function readJson(c: ApiContext): Promise<unknown> {
  return parseJson(await readText(c));
}

/** The stored scenario that a body names. A wrong name is a fault in the body, not a missing page. */
export async function namedScenario(db: Database, { scenarioId, version }: StoredChoice): Promise<ScenarioVersion> {
  try {
    return await getScenario(db, scenarioId, version);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new InputError([
      { pointer: error.code === "noSuchVersion" ? "/version" : "/scenarioId", detail: error.message },
    ]);
  }
}
