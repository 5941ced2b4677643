import type { Job } from "@airside/client";
import type { ReactNode } from "react";
import { useJobScenario, useResult } from "../api/queries.ts";
import { Loaded } from "../ui/loaded.tsx";
import type { PlanProps } from "./kind-view.ts";

/** Fetches the scenario and the result of a job that has one. */
export function WithResult({ job, children }: { job: Job; children(plan: PlanProps): ReactNode }): ReactNode {
  const scenario = useJobScenario(job.id);
  const result = useResult(job);
  return (
    <Loaded query={scenario} what="the scenario">
      {(solved) => (
        <Loaded query={result} what="the plan">
          {(found) => children({ job, scenario: solved, result: found })}
        </Loaded>
      )}
    </Loaded>
  );
}
