import type { Job } from "@airside/client";
import { type ReactNode, useState } from "react";
import { navigate } from "wouter/use-browser-location";
import { path } from "../api/connection.ts";
import { useList } from "../api/queries.ts";
import { useClock } from "../common/use-clock.ts";
import { jobColumns } from "../jobs/job-columns.tsx";
import { nameOf } from "../jobs/job-name.ts";
import { Card } from "../ui/card.tsx";
import { ListTable } from "../ui/loaded.tsx";
import { Empty } from "../ui/notice.tsx";
import type { Column } from "../ui/table.tsx";

/** A scenario's jobs, of which any two with a plan can be picked and compared. */
export function ScenarioJobs({ scenarioId }: { scenarioId: string }): ReactNode {
  const jobs = useList<Job>("/v1/jobs", { scenarioId });
  const clock = useClock();
  const [picked, setPicked] = useState<string[]>([]);
  const [newer, older] = (jobs.data ?? []).filter(({ id }) => picked.includes(id));
  const pick: Column<Job> = {
    title: "Compare",
    cell: (job) => (
      <input
        type="checkbox"
        aria-label={`Compare: ${nameOf(job, clock)}`}
        disabled={job.progress.objective === null}
        checked={picked.includes(job.id)}
        onChange={({ target }) =>
          setPicked(target.checked ? [...picked.slice(-1), job.id] : picked.filter((other) => other !== job.id))
        }
      />
    ),
  };
  const { purpose, version, algorithm, status, objective, bound, seconds, created } = jobColumns;
  const compare = (
    <button
      type="button"
      className="button push"
      disabled={older === undefined}
      onClick={() => navigate(path`/jobs/${older.id}/compare/${newer.id}`)}
    >
      Compare the two ticked
    </button>
  );
  return (
    <Card title="Jobs" aside={compare}>
      <ListTable
        list={jobs}
        label="Jobs"
        columns={[purpose, version, algorithm, status, objective, bound, seconds, created, pick]}
        empty={<Empty title="Not solved yet">Choose a time limit above, and press Solve.</Empty>}
      />
    </Card>
  );
}
