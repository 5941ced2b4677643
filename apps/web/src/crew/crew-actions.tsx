import type { Job } from "@airside/client";
import type { ReactNode } from "react";
import { Publish } from "./publish.tsx";
import { FindTradeOffs } from "./weight-searches.tsx";

/** What can be done with a split. A weight search knows nothing of the month and desks that a schedule fills in. */
export function CrewActions({ job }: { job: Job }): ReactNode {
  return (
    <>
      <Publish job={job} />
      {job.scheduleId === null && <FindTradeOffs scenarioId={job.scenarioId} version={job.version} />}
    </>
  );
}
