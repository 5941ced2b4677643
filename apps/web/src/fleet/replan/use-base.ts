import type { Job, JobRequest, Page, VersionSummary } from "@airside/client";
import { toMinute } from "@airside/core/common/time";
import type { FleetPlan } from "@airside/core/kinds/fleet/schema";
import { useMemo } from "react";
import { path } from "../../api/connection.ts";
import { useLive } from "../../api/queries.ts";
import { asNote } from "../../common/format.ts";
import type { PlanProps } from "../../jobs/kind-view.ts";
import { type Draft, followedUntil, planOf } from "./draft.ts";

/** A replan has a controller waiting, and shows its best plan meanwhile. */
export const REPLAN_SECONDS = 10;

/** The newest version of the job's scenario, kept current. Undefined until it is known, or if the scenario is gone. */
export function useNewestVersion({ scenarioId }: Job): VersionSummary | undefined {
  const route = path`/v1/scenarios/${scenarioId}/versions?limit=1`;
  return useLive<Page<VersionSummary>>(route, () => true).data?.items[0];
}

/** What every change to a job's plan starts from. */
export interface Base {
  draft: Draft;
  isInForce: boolean;
  /** The scenario has moved on without this plan, so nothing that is made from it can be accepted. */
  isOutdated: boolean;
  /** The job that solves a draft; or, with `given`, that only records a plan for it. */
  request(draft: Draft, given?: FleetPlan): JobRequest;
}

/** The job's scenario and plan; once that plan is accepted, the version that was made of them. */
export function useBase({ job, scenario, result }: PlanProps<"fleet">): Base {
  const newest = useNewestVersion(job);
  const acceptedAt = newest?.accepted?.jobId === job.id ? newest.accepted.now : undefined;
  const { notes, settledCost = 0 } = job.draft ?? {};
  const draft = useMemo(() => {
    const own = { scenario, plan: planOf(result), notes: notes ?? [], settledCost };
    return acceptedAt === undefined ? own : { ...followedUntil(own, toMinute(acceptedAt)), notes: [] };
  }, [scenario, result, notes, settledCost, acceptedAt]);
  const isInForce = acceptedAt !== undefined;
  const version = isInForce && newest ? newest.version : job.version;
  return {
    draft,
    isInForce,
    isOutdated: newest !== undefined && newest.version > version,
    request: ({ scenario, plan, notes, settledCost }, given) => ({
      scenarioId: job.scenarioId,
      version,
      draft: { scenario, notes: notes.map(asNote), settledCost },
      startFrom: job.id,
      startPlan: given ?? plan,
      priority: "high",
      options: given ? { algorithm: "given" } : { timeLimitSeconds: REPLAN_SECONDS },
    }),
  };
}
