import type { VersionSummary } from "@airside/client";
import { toMinute } from "@airside/core/common/time";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { path } from "../api/connection.ts";
import type { List } from "../api/queries.ts";
import { instant } from "../common/format.ts";
import { useClock } from "../common/use-clock.ts";
import { ListTable } from "../ui/loaded.tsx";

function Happened({ version, notes, accepted }: VersionSummary): ReactNode {
  const clock = useClock(accepted?.now);
  if (notes.length === 0 && accepted === null) return version === 1 ? "Created" : "New data";
  return (
    <ul>
      {notes.map((note, index) => (
        <li key={index}>{clock.shorten(note)}</li>
      ))}
      {accepted && (
        <li>
          <Link href={path`/jobs/${accepted.jobId}`}>Plan accepted at {clock.time(toMinute(accepted.now))}</Link>
        </li>
      )}
    </ul>
  );
}

interface HistoryProps {
  id: string;
  /** The one that the page shows. */
  version: number;
  versions: List<VersionSummary>;
}

/** A scenario's versions, each as the events and decisions that led to it. */
export function History({ id, version: shown, versions }: HistoryProps): ReactNode {
  return (
    <div className="history">
      <ListTable
        list={versions}
        label="History"
        empty={null}
        columns={[
          {
            title: "Version",
            cell: ({ version }) =>
              version === shown ? (
                <strong>Version {version}, shown</strong>
              ) : (
                <Link href={path`/scenarios/${id}?version=${version}`}>Version {version}</Link>
              ),
          },
          { title: "What happened", cell: (entry) => <Happened {...entry} /> },
          { title: "Saved", numeric: true, cell: ({ createdAt }) => instant(createdAt) },
        ]}
      />
    </div>
  );
}
