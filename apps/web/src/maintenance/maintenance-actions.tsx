import type { Job } from "@airside/client";
import type { MaintenancePlan } from "@airside/core/kinds/maintenance/schema";
import type { ReactNode } from "react";
import { useResult } from "../api/queries.ts";
import { useNewest } from "../jobs/revise.ts";
import { DialogButton } from "../ui/dialog.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { ToFleet } from "./to-fleet.tsx";
import { UpdateForm } from "./update-form.tsx";

function UpdateNewest({ job, assignments }: MaintenancePlan & { job: Job }): ReactNode {
  return (
    <Loaded query={useNewest<"maintenance">(job.scenarioId)} what="the scenario">
      {(newest) => <UpdateForm key={newest.version} job={job} assignments={assignments} newest={newest} />}
    </Loaded>
  );
}

/** What a shift lead does with a plan. */
export function MaintenanceActions({ job }: { job: Job }): ReactNode {
  const { assignments } = (useResult(job).data ?? {}) as Partial<MaintenancePlan>;
  if (assignments === undefined) return null;
  return (
    <>
      <DialogButton label="Update and replan" title="What has happened?" primary>
        <UpdateNewest job={job} assignments={assignments} />
      </DialogButton>
      {assignments[0]?.end !== undefined && (
        <DialogButton label="Send to fleet" title="Send the end times to a fleet scenario">
          <ToFleet assignments={assignments} />
        </DialogButton>
      )}
    </>
  );
}
