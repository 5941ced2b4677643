import type { Scenario } from "@airside/core";
import { groupBy } from "@airside/core/common/lists";
import { toMinute } from "@airside/core/common/time";
import { type ReactNode, useMemo } from "react";
import { useClock } from "../common/use-clock.ts";
import { useParam } from "../common/use-param.ts";
import type { Solved } from "../jobs/kind-view.ts";
import type { Bar, Row } from "../timeline/rows.ts";
import { Selection } from "../timeline/selection.tsx";
import { Timeline } from "../timeline/timeline.tsx";
import { Empty } from "../ui/notice.tsx";
import { Facts } from "../ui/stats.tsx";
import { Table } from "../ui/table.tsx";
import { type Visit, visitsOf } from "./visits.ts";

function barOf({ aircraft: { id, type, started }, team, start, end, late, when, lateness }: Visit): Bar {
  const mark = late > 0 ? `+${late}` : undefined;
  const name = mark ? `${id} ${mark}` : id;
  const description = [`${name} with ${team}`, when, started && "under way", mark && `${lateness} late`];
  return {
    look: late > 0 ? "late" : "usual",
    start,
    end,
    label: id,
    mark,
    subject: id,
    keywords: type,
    description: description.filter(Boolean).join(", "),
  };
}

function rowsOf({ teams }: Scenario<"maintenance">, visits: Visit[]): Row[] {
  const queues = groupBy(visits, ({ team }) => team);
  return teams.map(({ id, types = [] }) => ({
    label: id,
    note: types.join(", "),
    bars: (queues.get(id) ?? []).map(barOf),
  }));
}

function LateAircraft({ visits }: { visits: Visit[] }): ReactNode {
  const [, select] = useParam("selected");
  const late = visits.filter((visit) => visit.late > 0).sort((a, b) => b.late - a.late);
  if (late.length === 0) return <Empty title="No aircraft is late" />;
  return (
    <Table
      label="Late aircraft"
      items={late}
      columns={[
        {
          title: "Late aircraft",
          cell: ({ aircraft: { id } }) => (
            <button type="button" className="link" onClick={() => select(id)}>
              {id}
            </button>
          ),
        },
        { title: "Team", cell: ({ team }) => team },
        { title: "By", numeric: true, cell: ({ lateness }) => lateness },
      ]}
    />
  );
}

function SelectedVisit({ visits, timed }: { visits: Visit[]; timed: boolean }): ReactNode {
  const [selected] = useParam("selected");
  const visit = visits.find(({ aircraft }) => aircraft.id === selected);
  if (visit === undefined) return null;
  const { aircraft, team, position, when, late, lateness } = visit;
  return (
    <Selection title={aircraft.id} note={aircraft.type}>
      <Facts
        facts={{
          Team: `${team}, position ${position}`,
          Work: timed && `${when}${aircraft.started ? ", under way" : ""}`,
          Priority: aircraft.priority ?? 1,
          Late: late > 0 && lateness,
        }}
      />
    </Selection>
  );
}

/** A timeline for each team, and beside it the aircraft that are late. */
export function MaintenancePlan({ scenario, result }: Solved<"maintenance">): ReactNode {
  const timed = scenario.objective === "weightedDelay";
  const clock = useClock(timed ? (scenario.now ?? 0) : 0);
  const visits = useMemo(() => visitsOf({ scenario, result }, clock), [scenario, result, clock]);
  const rows = useMemo(() => rowsOf(scenario, visits), [scenario, visits]);
  return (
    <div className="workbench">
      <Timeline
        label="Timeline"
        rows={rows}
        clock={clock}
        unit={timed ? undefined : "Round"}
        now={timed ? toMinute(scenario.now ?? 0) : undefined}
        searchHint="Aircraft, type or team"
        legend={[
          { look: "usual", text: "In time" },
          timed
            ? { look: "late", text: "Minutes past its due time", mark: "+20" }
            : { look: "late", text: "Rounds behind its priority", mark: "+1" },
        ]}
      />
      <div className="card side">
        <LateAircraft visits={visits} />
        <SelectedVisit visits={visits} timed={timed} />
      </div>
    </div>
  );
}
