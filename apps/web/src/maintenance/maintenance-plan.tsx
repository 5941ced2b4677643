import type { Scenario } from "@airside/core";
import { groupBy } from "@airside/core/common/lists";
import { toMinute } from "@airside/core/common/time";
import type { Team } from "@airside/core/kinds/maintenance/schema";
import { shiftsOf } from "@airside/core/kinds/maintenance/terms";
import { type ReactNode, useMemo } from "react";
import type { Clock } from "../common/clock.ts";
import { useClock } from "../common/use-clock.ts";
import { useParam } from "../common/use-param.ts";
import type { Solved } from "../jobs/kind-view.ts";
import type { Bar, Row } from "../timeline/rows.ts";
import { Selection } from "../timeline/selection.tsx";
import { Timeline } from "../timeline/timeline.tsx";
import { Facts } from "../ui/stats.tsx";
import { QueueTable } from "./queue-table.tsx";
import { type Visit, visitsOf } from "./visits.ts";
import "./maintenance.css";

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

/** Further from any plan than the chart reaches, in minutes. */
const FAR = 1e9;

/** The times before, between and after a team's shifts. */
function breaksOf(team: Team, clock: Clock): Bar[] {
  if (!team.shifts) return [];
  const edges = [-FAR, ...shiftsOf(team).flatMap(({ from, to }) => [from, to]), FAR];
  return edges.flatMap((start, index): Bar[] => {
    const end = edges[index + 1];
    if (index % 2 === 1 || start === end) return [];
    const times = [start > -FAR && `from ${clock.time(start)}`, end < FAR && `until ${clock.time(end)}`];
    return [
      {
        look: "blocked",
        start,
        end,
        label: "",
        description: [`${team.id} is off shift`, ...times].filter(Boolean).join(" "),
      },
    ];
  });
}

function rowsOf({ teams, objective }: Scenario<"maintenance">, visits: Visit[], clock: Clock): Row[] {
  const queues = groupBy(visits, ({ team }) => team);
  return teams.map((team) => ({
    label: team.id,
    note: (team.types ?? []).join(", "),
    // Breaks come last, so that they cover the work that pauses for them.
    bars: [...(queues.get(team.id) ?? []).map(barOf), ...(objective === "weightedDelay" ? breaksOf(team, clock) : [])],
  }));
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

/** A timeline for each team, and beside it the queues as a table. */
export function MaintenancePlan({ scenario, result }: Solved<"maintenance">): ReactNode {
  const timed = scenario.objective === "weightedDelay";
  const clock = useClock(timed ? (scenario.now ?? 0) : 0);
  const visits = useMemo(() => visitsOf({ scenario, result }, clock), [scenario, result, clock]);
  const rows = useMemo(() => rowsOf(scenario, visits, clock), [scenario, visits, clock]);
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
          ...(timed && scenario.teams.some(({ shifts }) => shifts)
            ? [{ look: "blocked" as const, text: "Off shift" }]
            : []),
        ]}
      />
      <div className="card side queues">
        <QueueTable visits={visits} />
        <SelectedVisit visits={visits} timed={timed} />
      </div>
    </div>
  );
}
