import { ApiError, type ScenarioSummary } from "@airside/client";
import { connect } from "./connect.ts";
import { UsageError } from "./failure.ts";
import type { FileFlags } from "./file-flags.ts";
import { flagAt } from "./solve-flags.ts";

export const SCENARIO_HELP = "a stored scenario's id, or files to store as a new one";

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** Rethrows the service's faults with the flags that the user typed in place of the request's fields. */
export function namingFlags(error: unknown): never {
  if (!(error instanceof ApiError) || error.faults.length === 0) throw error;
  throw UsageError.listing(error.faults, (pointer) => (/^\/scenario|^$/.test(pointer) ? pointer : flagAt(pointer)));
}

/** Makes a request about the scenario that `names` stands for. One stored for a request that is refused goes again. */
export async function withScenario<Answer>(
  names: string[],
  flags: FileFlags,
  request: (scenarioId: string) => Promise<Answer>,
): Promise<Answer> {
  if (names.length === 1 && UUID.test(names[0])) return request(names[0]).catch(namingFlags);
  const body = await (await import("./read-input.ts")).readScenario(names, flags);
  const { id } = await connect().request<ScenarioSummary>("POST", "/v1/scenarios", { body });
  return request(id).catch(async (error) => {
    if (error instanceof ApiError && error.status < 500) await connect().request("DELETE", `/v1/scenarios/${id}`);
    return namingFlags(error);
  });
}
