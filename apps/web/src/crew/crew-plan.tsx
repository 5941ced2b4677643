import type { BalanceTable, DeskTotals } from "@airside/core/kinds/crew/result-schema";
import { type ReactNode, useMemo } from "react";
import { figure } from "../common/format.ts";
import type { Solved } from "../jobs/kind-view.ts";
import { Card } from "../ui/card.tsx";
import { Empty } from "../ui/notice.tsx";
import { type Column, Table } from "../ui/table.tsx";
import { HeatMap } from "./heat-map.tsx";
import "./crew.css";

/** A table with no more groups than this shares a line with another. */
const NARROW_GROUPS = 8;

function Hours({ desks }: { desks: DeskTotals[] }): ReactNode {
  const services = (desks[0]?.services ?? []).map(
    ({ service }, index): Column<DeskTotals> => ({
      title: `${service} h`,
      numeric: true,
      cell: (desk) => {
        const { hoursPerAttendant, attendants } = desk.services[index];
        return (
          <>
            {hoursPerAttendant?.toFixed(1) ?? "–"} <span className="muted attendants">× {figure(attendants)}</span>
          </>
        );
      },
    }),
  );
  return (
    <Card
      title="Hours for each attendant"
      aside={<span className="muted push">By service, × the desk's attendants</span>}
    >
      <Table
        label="Hours for each attendant"
        items={desks}
        columns={[
          { title: "Desk", cell: ({ desk }) => <strong>{desk}</strong> },
          { title: "Pairings", numeric: true, cell: ({ pairings }) => figure(pairings) },
          { title: "Nights", numeric: true, cell: ({ nights }) => figure(nights) },
          ...services,
        ]}
      />
    </Card>
  );
}

function Moves({ scenario, result: { moves = [] } }: Solved<"crew">): ReactNode {
  const pairings = useMemo(() => new Map(scenario.pairings.map((pairing) => [pairing.id, pairing])), [scenario]);
  const hadDesks = scenario.pairings.some(({ desk }) => desk !== undefined);
  return (
    <Card
      title="What moved"
      aside={<span className="muted push">Since the last run, or from the scenario's desks</span>}
    >
      {moves.length > 0 ? (
        <div className="moves">
          <Table
            label="Moved pairings"
            items={moves}
            columns={[
              { title: "Pairing", cell: ({ pairing }) => pairing },
              { title: "Date", cell: ({ pairing }) => pairings.get(pairing)?.date },
              { title: "Destination", cell: ({ pairing }) => pairings.get(pairing)?.destination },
              { title: "From", cell: ({ from }) => from },
              { title: "To", cell: ({ to }) => <strong>{to}</strong> },
            ]}
          />
        </div>
      ) : (
        <Empty title="Nothing moved">
          {hadDesks ? "Every pairing keeps its desk." : "This is the first split: no pairing had a desk."}
        </Empty>
      )}
    </Card>
  );
}

/** A month's split: each desk's load, what moved, and a heat map for each criterion. */
export function CrewPlan({ scenario, result }: Solved<"crew">): ReactNode {
  const { balance = [], metrics } = result;
  const { desks = [] } = metrics;
  const names = desks.map(({ desk }) => desk);
  const daysFirst = balance.toSorted((a, b) => Number(b.by === "date") - Number(a.by === "date"));
  const wide = daysFirst.filter(({ groups }) => groups.length > NARROW_GROUPS);
  const narrow = daysFirst.filter(({ groups }) => groups.length > 0 && groups.length <= NARROW_GROUPS);
  const heatMap = (table: BalanceTable): ReactNode => (
    <HeatMap key={`${table.name} ${table.measure} ${table.by}`} desks={names} table={table} />
  );
  return (
    <>
      <div className="columns">
        <Hours desks={desks} />
        <Moves scenario={scenario} result={result} />
      </div>
      {wide.map(heatMap)}
      <div className="columns">{narrow.map(heatMap)}</div>
    </>
  );
}
