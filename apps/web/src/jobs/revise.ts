import type { ScenarioSummary, StoredScenario } from "@airside/client";
import type { KindName, Scenario } from "@airside/core";
import type { UseQueryResult } from "@tanstack/react-query";
import { client, path } from "../api/connection.ts";
import { useLive } from "../api/queries.ts";

/** The longest note that a version takes. */
const MAX_NOTE = 200;

/** A stored scenario of a known kind. */
export type Stored<Name extends KindName> = Omit<StoredScenario, "scenario"> & { scenario: Scenario<Name> };

/** A scenario's newest version. */
export function useNewest<Name extends KindName>(scenarioId: string): UseQueryResult<Stored<Name>> {
  return useLive<Stored<Name>>(path`/v1/scenarios/${scenarioId}`, () => false);
}

/** Stores `scenario` as the version after `base`. It fails if someone else has added one since. */
export function revise(
  base: Omit<StoredScenario, "scenario">,
  scenario: Scenario,
  note: string,
): Promise<ScenarioSummary> {
  return client().request("PUT", path`/v1/scenarios/${base.id}?note=${note.slice(0, MAX_NOTE)}`, {
    body: scenario,
    headers: { "if-match": `"${base.version}"` },
  });
}
