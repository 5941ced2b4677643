import type { BalanceTable, DeskTotals } from "@airside/core/kinds/crew/result-schema";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { path } from "../api/connection.ts";
import { figure } from "../common/format.ts";
import { useParam } from "../common/use-param.ts";
import type { PlanProps } from "../jobs/kind-view.ts";
import { Card } from "../ui/card.tsx";
import { type Column, Table } from "../ui/table.tsx";
import { DeskPage } from "./desk-page.tsx";
import { HeatMap } from "./heat-map.tsx";
import { MorningReport } from "./report.tsx";
import "./crew.css";

/** A table with no more groups than this shares a line with another. */
const NARROW_GROUPS = 8;

function Hours({ jobId, desks }: { jobId: string; desks: DeskTotals[] }): ReactNode {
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
      aside={<span className="muted push">By service, × the desk's attendants. Open a desk for its pairings</span>}
    >
      <Table
        label="Hours for each attendant"
        items={desks}
        columns={[
          { title: "Desk", cell: ({ desk }) => <Link href={path`/jobs/${jobId}?desk=${desk}`}>{desk}</Link> },
          { title: "Pairings", numeric: true, cell: ({ pairings }) => figure(pairings) },
          { title: "Nights", numeric: true, cell: ({ nights }) => figure(nights) },
          ...services,
        ]}
      />
    </Card>
  );
}

/** A month's split: the morning report, each desk's load, and a heat map for each criterion. Or one desk's page. */
export function CrewPlan(plan: PlanProps<"crew">): ReactNode {
  const [chosen] = useParam("desk");
  if (chosen !== "") return <DeskPage key={chosen} {...plan} desk={chosen} />;
  const { balance = [], metrics } = plan.result;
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
      <MorningReport {...plan} />
      <Hours jobId={plan.job.id} desks={desks} />
      {wide.map(heatMap)}
      <div className="columns">{narrow.map(heatMap)}</div>
    </>
  );
}
