import { groupBy } from "@airside/core/common/lists";
import { aircraftIds, flightIds, releaseOf } from "@airside/core/makespan/terms";
import { type ReactNode, useMemo } from "react";
import { Clock } from "../common/clock.ts";
import { counted, figure, percent } from "../common/format.ts";
import { useParam } from "../common/use-param.ts";
import type { KindView, Solved } from "../jobs/kind-view.ts";
import type { Row } from "../timeline/rows.ts";
import { Selection } from "../timeline/selection.tsx";
import { Timeline } from "../timeline/timeline.tsx";
import { Facts } from "../ui/stats.tsx";
import { Table } from "../ui/table.tsx";

const clock = new Clock(0);

function rowsOf({ scenario, result: { assignments = [], objective } }: Solved<"makespan">): Row[] {
  const byAircraft = groupBy(assignments, ({ aircraft }) => aircraft);
  return aircraftIds(scenario).map((id) => {
    const flights = byAircraft.get(id) ?? [];
    return {
      label: id,
      note: counted(flights.length, "flight"),
      bars: flights.map(({ flight, start, end }) => ({
        look: end === objective ? "late" : "usual",
        start,
        end,
        label: flight,
        subject: flight,
        description: `Flight ${flight} on ${id}, minute ${start} to ${end}${end === objective ? ", ends last" : ""}`,
      })),
    };
  });
}

function MakespanPlan({ scenario, result }: Solved<"makespan">): ReactNode {
  const rows = useMemo(() => rowsOf({ scenario, result }), [scenario, result]);
  const [selected] = useParam("selected");
  const chosen = result.assignments?.find(({ flight }) => flight === selected);
  return (
    <div className="workbench">
      <Timeline
        label="Timeline"
        rows={rows}
        clock={clock}
        searchHint="Flight or aircraft"
        legend={[
          { look: "usual", text: "Flight" },
          { look: "late", text: "Ends last, so sets the makespan" },
        ]}
      />
      <div className="card side">
        <Table
          label="Aircraft"
          items={rows}
          columns={[
            { title: "Aircraft", cell: ({ label }) => label },
            {
              title: "Busy minutes",
              numeric: true,
              cell: ({ bars }) => figure(bars.reduce((sum, { start, end }) => sum + end - start, 0)),
            },
            {
              title: "Ends at",
              numeric: true,
              cell: ({ bars }) => figure(bars.reduce((last, { end }) => Math.max(last, end), 0)),
            },
          ]}
        />
        {chosen && (
          <Selection title={`Flight ${chosen.flight}`}>
            <Facts
              facts={{
                Aircraft: chosen.aircraft,
                Released: releaseOf(
                  scenario,
                  aircraftIds(scenario).indexOf(chosen.aircraft),
                  flightIds(scenario).indexOf(chosen.flight),
                ),
                Flies: clock.range(chosen.start, chosen.end),
              }}
            />
          </Selection>
        )}
      </div>
    </div>
  );
}

export const makespanView: KindView<"makespan"> = {
  title: "Makespan",
  item: "Flight",
  size: ({ minutes }) => `${counted(minutes[0].length, "flight")}, ${figure(minutes.length)} aircraft`,
  headline: ({ result: { objective, metrics } }) => [
    { label: "Makespan", value: figure(objective), note: "minutes" },
    { label: "Flights", value: figure(metrics.flights), note: `on ${figure(metrics.aircraftUsed)} aircraft` },
    {
      label: "Utilisation",
      value: percent(metrics.utilization ?? 0),
      note: `${figure(metrics.busyMinutes)} busy minutes`,
    },
  ],
  figures: ({ metrics }) => ({
    "Aircraft used": metrics.aircraftUsed,
    "Busy minutes": metrics.busyMinutes,
    "Waiting minutes": metrics.waitMinutes,
  }),
  placements: ({ result: { assignments = [] } }) =>
    new Map(assignments.map(({ flight, aircraft, start }) => [flight, `${aircraft}, minute ${start}`])),
  Plan: MakespanPlan,
};
