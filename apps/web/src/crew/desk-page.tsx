import type { Job } from "@airside/client";
import { counted, listed } from "@airside/core/common/format";
import { continueFrom, DEFAULT_MOVE_COST } from "@airside/core/kinds/crew/planning/rerun";
import type { CrewPlan, CrewScenario, Pairing } from "@airside/core/kinds/crew/schema";
import { deskNumbers, headcountsOf } from "@airside/core/kinds/crew/terms/index";
import { useMutation } from "@tanstack/react-query";
import { Printer } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { navigate } from "wouter/use-browser-location";
import { client, path } from "../api/connection.ts";
import { isUnfinished } from "../api/queries.ts";
import { figure } from "../common/format.ts";
import type { PlanProps } from "../jobs/kind-view.ts";
import { revise, type Stored } from "../jobs/revise.ts";
import { Card } from "../ui/card.tsx";
import { DownloadButton } from "../ui/download-button.tsx";
import { Failure } from "../ui/failure.tsx";
import { Empty } from "../ui/notice.tsx";
import { Table } from "../ui/table.tsx";

/** What the planner has chosen for a pairing. */
interface Edit {
  desk: string;
  pinned: boolean;
}

function withEdits(scenario: CrewScenario, edits: Map<string, Edit>): CrewScenario {
  return { ...scenario, pairings: scenario.pairings.map((pairing) => ({ ...pairing, ...edits.get(pairing.id) })) };
}

/** Stores the edits on top of the newest version, and solves again from the job's plan, so that little else moves. */
async function saveAndSolve(job: Job, solved: CrewScenario, plan: CrewPlan, edits: Map<string, Edit>): Promise<Job> {
  const newest = await client().request<Stored<"crew">>("GET", path`/v1/scenarios/${job.scenarioId}`);
  const said = Array.from(edits, ([id, { desk, pinned }]) => (pinned ? `${id} pinned to ${desk}` : `${id} unpinned`));
  const edited = withEdits(newest.scenario, edits);
  const { version } = await revise(newest, edited, listed(said));
  if (job.scheduleId !== null) return client().request<Job>("POST", path`/v1/schedules/${job.scheduleId}/run`);
  const scenario = { ...continueFrom(edited, plan), moveCost: solved.moveCost ?? DEFAULT_MOVE_COST };
  const draft = { scenario, notes: ["Goes on from the last plan's desks"] };
  return client().submit({ scenarioId: job.scenarioId, version, draft, startFrom: job.id, options: job.options });
}

/** One desk's pairings by date. Each can be moved to another desk, or pinned where it is. */
export function DeskPage({ job, scenario, result, desk }: PlanProps<"crew"> & { desk: string }): ReactNode {
  const { assignments = [], heldBack } = result;
  const [edits, setEdits] = useState(new Map<string, Edit>());
  const { mutate, error, isPending } = useMutation({
    mutationFn: () => saveAndSolve(job, scenario, { assignments, heldBack }, edits),
    onSuccess: ({ id }) => navigate(path`/jobs/${id}`),
  });
  const own = new Set(assignments.filter((one) => one.desk === desk).map(({ pairing }) => pairing));
  const pairings = scenario.pairings.filter(({ id }) => own.has(id)).sort((a, b) => a.date.localeCompare(b.date));
  const headcounts = headcountsOf(scenario);
  const chosen = ({ id, pinned = false }: Pairing): Edit => edits.get(id) ?? { desk, pinned };

  function choose(pairing: Pairing, edit: Edit): void {
    const next = new Map(edits).set(pairing.id, edit);
    if (edit.desk === desk && edit.pinned === (pairing.pinned ?? false)) next.delete(pairing.id);
    setEdits(next);
  }

  // A pairing that is moved is pinned too, or the next run might move it back.
  const deskCell = (pairing: Pairing): ReactNode => (
    <select
      aria-label={`Desk of ${pairing.id}`}
      value={chosen(pairing).desk}
      onChange={({ target: { value } }) =>
        choose(pairing, { desk: value, pinned: value !== desk || (pairing.pinned ?? false) })
      }
    >
      {scenario.desks
        .filter((_, index) => headcounts(pairing.service)[index] > 0)
        .map(({ id }) => (
          <option key={id} value={id}>
            {id}
          </option>
        ))}
    </select>
  );
  const pinCell = (pairing: Pairing): ReactNode => (
    <input
      type="checkbox"
      aria-label={`Pin ${pairing.id}`}
      checked={chosen(pairing).pinned}
      disabled={chosen(pairing).desk !== desk}
      onChange={({ target }) => choose(pairing, { desk, pinned: target.checked })}
    />
  );
  const back = (
    <Link className="screen-only" href={path`/jobs/${job.id}`}>
      All desks
    </Link>
  );
  if (!deskNumbers(scenario).has(desk)) return <Empty title="This plan has no such desk">{back}</Empty>;
  const aside = (
    <>
      <span className="muted">{counted(pairings.length, "pairing")}</span>
      {back}
      <div className="row push">
        <button
          type="button"
          className="button primary"
          disabled={edits.size === 0 || isPending || isUnfinished(job)}
          onClick={() => mutate()}
        >
          {edits.size === 0 ? "Save and solve again" : `Save ${counted(edits.size, "change")} and solve again`}
        </button>
        <DownloadButton
          source={path`/v1/jobs/${job.id}/result.xlsx?sheet=${desk}`}
          name={`${scenario.month ?? "Pairings"} ${desk}.xlsx`}
        >
          Its sheet
        </DownloadButton>
        <button type="button" className="button" onClick={() => print()}>
          <Printer /> Print
        </button>
      </div>
    </>
  );
  return (
    <div className="desk">
      <Card title={`Desk ${desk}`} aside={aside}>
        <Failure error={error} />
        <Table
          label={`Pairings of ${desk}`}
          items={pairings}
          columns={[
            { title: "Date", cell: ({ date }) => date },
            { title: "Pairing", cell: ({ id }) => (edits.has(id) ? <strong>{id} (changed)</strong> : id) },
            { title: "Service", cell: ({ service }) => service },
            { title: "Destination", cell: ({ destination, night }) => `${destination}${night ? ", night" : ""}` },
            { title: "Minutes", numeric: true, cell: ({ flightMinutes }) => figure(flightMinutes) },
            { title: "Crew", numeric: true, cell: ({ crewSize }) => crewSize },
            { title: "Desk", cell: deskCell },
            { title: "Pinned", cell: pinCell },
          ]}
        />
      </Card>
    </div>
  );
}
