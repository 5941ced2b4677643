import { ApiError, type ScenarioSummary } from "@airside/client";
import { connect } from "./connect.ts";
import type { FileFlags } from "./file-flags.ts";
import { namingFlags } from "./flags.ts";

export const SCENARIO_HELP = "a stored scenario's id, or files to store as a new one";

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** Makes a request about the scenario that `names` stands for. One stored for a request that is refused goes again. */
export async function withScenario<Answer>(
  names: string[],
  flags: FileFlags,
  request: (scenarioId: string) => Promise<Answer>,
): Promise<Answer> {
  if (names.length === 1 && UUID.test(names[0])) return request(names[0]).catch(namingFlags);
  const { readScenario } = await import("./read-input.ts");
  const body = await readScenario(names, flags);
  const { id } = await connect().request<ScenarioSummary>("POST", "/v1/scenarios", { body });
  return request(id).catch(async (error) => {
    if (error instanceof ApiError && error.status < 500) await connect().request("DELETE", `/v1/scenarios/${id}`);
    return namingFlags(error);
  });
}
