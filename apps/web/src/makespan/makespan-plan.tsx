import { counted } from "@airside/core/common/format";
import { groupBy, sum } from "@airside/core/common/lists";
import { aircraftIds, flightIds, releaseOf } from "@airside/core/kinds/makespan/terms";
import { type ReactNode, useMemo } from "react";
import { Clock } from "../common/clock.ts";
import { figure } from "../common/format.ts";
import { useParam } from "../common/use-param.ts";
import type { Solved } from "../jobs/kind-view.ts";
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

function SelectedFlight({ scenario, result }: Solved<"makespan">): ReactNode {
  const [selected] = useParam("selected");
  const assignment = result.assignments?.find(({ flight }) => flight === selected);
  if (assignment === undefined) return null;
  const { flight, aircraft, start, end } = assignment;
  const release = releaseOf(scenario, aircraftIds(scenario).indexOf(aircraft), flightIds(scenario).indexOf(flight));
  return (
    <Selection title={`Flight ${flight}`}>
      <Facts facts={{ Aircraft: aircraft, Released: release, Flies: clock.range(start, end) }} />
    </Selection>
  );
}

/** A timeline for each aircraft, and beside it how busy each is. */
export function MakespanPlan({ scenario, result }: Solved<"makespan">): ReactNode {
  const rows = useMemo(() => rowsOf({ scenario, result }), [scenario, result]);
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
              cell: ({ bars }) => figure(sum(bars, ({ start, end }) => end - start)),
            },
            {
              title: "Ends at",
              numeric: true,
              cell: ({ bars }) => figure(bars.reduce((last, { end }) => Math.max(last, end), 0)),
            },
          ]}
        />
        <SelectedFlight scenario={scenario} result={result} />
      </div>
    </div>
  );
}
