import { groupBy } from "@airside/core/common/lists";
import type { Aircraft, Assignment } from "@airside/core/maintenance/schema";
import { type ReactNode, useMemo } from "react";
import { Clock, toMinute } from "../common/clock.ts";
import { counted, figure } from "../common/format.ts";
import { useParam } from "../common/use-param.ts";
import type { KindView, Solved } from "../jobs/kind-view.ts";
import type { Bar, Row } from "../timeline/rows.ts";
import { Selection } from "../timeline/selection.tsx";
import { Timeline } from "../timeline/timeline.tsx";
import { Empty } from "../ui/notice.tsx";
import { Facts } from "../ui/stats.tsx";
import { Table } from "../ui/table.tsx";

/** One aircraft's place in a queue. Without times, a position is drawn as a round that lasts 1. */
interface Visit extends Pick<Assignment, "team" | "position"> {
  aircraft: Aircraft;
  start: number;
  end: number;
  /** Minutes past its due time, or rounds behind its priority. */
  late: number;
  when: string;
  lateness: string;
}

function visitsOf({ scenario, result: { assignments = [] } }: Solved<"maintenance">): Visit[] {
  const clock = new Clock(scenario.now);
  const byId = new Map(scenario.aircraft.map((aircraft) => [aircraft.id, aircraft]));
  return assignments.map(({ aircraft: id, team, position, start, end, delayMinutes = 0 }) => {
    const place = { aircraft: byId.get(id) ?? { id }, team, position };
    if (start === undefined || end === undefined) {
      const late = Math.max(0, position - (place.aircraft.priority ?? 1));
      return {
        ...place,
        start: position,
        end: position + 1,
        late,
        when: `round ${position}`,
        lateness: counted(late, "round"),
      };
    }
    const [from, to] = [toMinute(start), toMinute(end)];
    return {
      ...place,
      start: from,
      end: to,
      late: delayMinutes,
      when: clock.range(from, to),
      lateness: `${figure(delayMinutes)} min`,
    };
  });
}

function barOf({ aircraft: { id, type, started }, team, start, end, late, when, lateness }: Visit): Bar {
  return {
    look: late > 0 ? "late" : "usual",
    start,
    end,
    label: id,
    mark: late > 0 ? `+${late}` : undefined,
    subject: id,
    keywords: type,
    description: `${id}${late > 0 ? ` +${late}` : ""} with ${team}, ${when}${started ? ", under way" : ""}${late > 0 ? `, ${lateness} late` : ""}`,
  };
}

function MaintenancePlan({ scenario, result }: Solved<"maintenance">): ReactNode {
  const timed = scenario.objective === "weightedDelay";
  const clock = useMemo(() => new Clock(timed ? scenario.now : 0), [timed, scenario]);
  const visits = useMemo(() => visitsOf({ scenario, result }), [scenario, result]);
  const rows = useMemo((): Row[] => {
    const queues = groupBy(visits, ({ team }) => team);
    return scenario.teams.map(({ id, types = [] }) => ({
      label: id,
      note: types.join(", "),
      bars: (queues.get(id) ?? []).map(barOf),
    }));
  }, [scenario, visits]);
  const [selected, select] = useParam("selected");
  const chosen = visits.find(({ aircraft }) => aircraft.id === selected);
  const late = visits.filter((visit) => visit.late > 0).sort((a, b) => b.late - a.late);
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
          {
            look: "late",
            text: timed ? "Minutes past its due time" : "Rounds behind its priority",
            mark: timed ? "+20" : "+1",
          },
        ]}
      />
      <div className="card side">
        {late.length === 0 ? (
          <Empty title="No aircraft is late" />
        ) : (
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
        )}
        {chosen && (
          <Selection title={chosen.aircraft.id} note={chosen.aircraft.type}>
            <Facts
              facts={{
                Team: `${chosen.team}, position ${chosen.position}`,
                Work: timed && `${chosen.when}${chosen.aircraft.started ? ", under way" : ""}`,
                Priority: chosen.aircraft.priority ?? 1,
                Late: chosen.late > 0 && chosen.lateness,
              }}
            />
          </Selection>
        )}
      </div>
    </div>
  );
}

export const maintenanceView: KindView<"maintenance"> = {
  title: "Maintenance",
  item: "Aircraft",
  size: ({ aircraft, teams }) => `${figure(aircraft.length)} aircraft, ${counted(teams.length, "team")}`,
  headline: ({ scenario, result: { objective, metrics } }) => [
    {
      label: scenario.objective === "weightedDelay" ? "Weighted delay" : "Rounds off priority",
      value: figure(objective),
    },
    { label: "Aircraft", value: figure(metrics.aircraft), note: `with ${counted(metrics.teamsUsed ?? 0, "team")}` },
    {
      label: "Late",
      value: figure(metrics.lateAircraft),
      note:
        metrics.totalDelayMinutes === undefined
          ? "behind their priority"
          : `${figure(metrics.totalDelayMinutes)} min in all`,
    },
    { label: "Longest queue", value: figure(metrics.longestQueue) },
  ],
  figures: ({ metrics }) => ({
    "Late aircraft": metrics.lateAircraft,
    "Delay minutes": metrics.totalDelayMinutes,
    "Longest delay": metrics.maxDelayMinutes,
    "Longest queue": metrics.longestQueue,
    "Teams used": metrics.teamsUsed,
  }),
  placements: (solved) =>
    new Map(visitsOf(solved).map(({ aircraft, team, when }) => [aircraft.id, `${team}, ${when}`])),
  Plan: MaintenancePlan,
};
