import { InputError } from "@airside/core";
import { type Database, getScenario, Refusal } from "@airside/store";
import type { ScenarioVersion } from "@airside/store/scenarios";
import { parseJson } from "./inspect/json.ts";
import type { StoredChoice } from "./inspect/scenario.ts";
import { Problem } from "./problem.ts";
import type { ApiContext } from "./route.ts";

/** The whole body, whose size app.ts has limited. */
export async function readBytes(c: ApiContext): Promise<Uint8Array> {
  const bytes = await c.req.arrayBuffer().catch(() => {
    throw new Problem(400, "The body was cut short.");
  });
  return new Uint8Array(bytes);
}

/** The body as text, in UTF-8 or, after its byte order mark, UTF-16. It is taken for JSON whatever its Content-Type says. */
export async function readText(c: ApiContext): Promise<string> {
  const bytes = await readBytes(c);
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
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
