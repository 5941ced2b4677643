import type { Job, JobRequest, ScenarioSummary } from "@airside/client";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { client, path } from "../api/connection.ts";
import { SolveForm } from "../jobs/solve.tsx";
import type { PlanView } from "./plan-view.ts";
import { SuppositionForm } from "./supposition-form.tsx";
import { describeSupposition, type Supposition, suppose } from "./suppositions.ts";

interface WhatIfProps {
  job: Job;
  plan: PlanView;
  suppositions: Supposition[];
  onChange(suppositions: Supposition[]): void;
}

/** Gathers events, saves the job's scenario with them as a new version, and solves that from the job's plan. */
export function WhatIf({ job, plan, suppositions, onChange }: WhatIfProps): ReactNode {
  async function saveVersion(): Promise<JobRequest> {
    const body = suppositions.reduce(suppose, plan.scenario);
    const { id, version } = await client().request<ScenarioSummary>("PUT", path`/v1/scenarios/${job.scenarioId}`, {
      body,
    });
    return { scenarioId: id, version, startFrom: job.id, priority: "high" };
  }
  return (
    <div className="stack padded">
      <SuppositionForm plan={plan} onAdd={(supposition) => onChange([...suppositions, supposition])} />
      {suppositions.length === 0 ? (
        <p className="muted">
          Add one or more events, then solve again from this plan. Selecting a flight on the chart fills in the form.
        </p>
      ) : (
        <>
          <ul className="suppositions" aria-label="Events">
            {suppositions.map((supposition, index) => {
              const text = describeSupposition(supposition, plan.clock);
              return (
                <li key={index} className="row">
                  {text}
                  <button
                    type="button"
                    className="button quiet push"
                    aria-label={`Remove: ${text}`}
                    onClick={() => onChange(suppositions.toSpliced(index, 1))}
                  >
                    <X />
                  </button>
                </li>
              );
            })}
          </ul>
          <SolveForm request={saveVersion} action="Solve from this plan" query="?since=start" />
          <p className="muted">
            Version {job.version} with these events becomes the scenario's newest version. This plan is kept.
          </p>
        </>
      )}
    </div>
  );
}
