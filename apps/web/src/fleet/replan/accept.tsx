import type { Job } from "@airside/client";
import { fromMinute } from "@airside/core/common/time";
import type { FleetScenario } from "@airside/core/kinds/fleet/schema";
import { isDated, nowOf } from "@airside/core/kinds/fleet/terms";
import { useMutation } from "@tanstack/react-query";
import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { client, path } from "../../api/connection.ts";
import { useJobScenario } from "../../api/queries.ts";
import { useParam } from "../../common/use-param.ts";
import { Failure } from "../../ui/failure.tsx";
import { Badge } from "../../ui/notice.tsx";
import { useNewestVersion } from "./use-base.ts";

/** Makes a job's plan the one in force, and leaves the clock where it is. */
export function accept(jobId: string, scenario: FleetScenario): Promise<unknown> {
  return client().accept(jobId, fromMinute(nowOf(scenario), isDated(scenario)));
}

/** Whether the job's plan is in force, could be, or has been overtaken; and the button that accepts it. */
export function Accept({ job }: { job: Job }): ReactNode {
  const newest = useNewestVersion(job);
  const scenario = useJobScenario(job.id).data as FleetScenario | undefined;
  const [moves] = useParam("moves");
  const { mutate, error, isPending, isSuccess } = useMutation({
    mutationFn: (solved: FleetScenario) => accept(job.id, solved),
  });
  if (newest === undefined || scenario === undefined) return null;
  const { version, accepted } = newest;
  if (accepted?.jobId === job.id) return <Badge tone="good">In force</Badge>;
  return (
    <>
      <Failure error={error} />
      {version > job.version ? (
        <>
          <Badge tone="warn">Out of date</Badge>
          <Link href={accepted ? path`/jobs/${accepted.jobId}` : path`/scenarios/${job.scenarioId}`}>
            {accepted ? "The plan in force" : `Version ${version} is newer`}
          </Link>
        </>
      ) : (
        <>
          <Badge tone="plain">{job.draft ? "Draft" : "Not accepted"}</Badge>
          {/* Moves by hand are not part of this job's plan, and have a button of their own. */}
          <button
            type="button"
            className="button primary"
            disabled={isPending || isSuccess || moves !== ""}
            onClick={() => mutate(scenario)}
          >
            <Check /> Accept
          </button>
        </>
      )}
    </>
  );
}
