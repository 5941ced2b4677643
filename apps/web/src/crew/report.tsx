import type { Job } from "@airside/client";
import { counted } from "@airside/core/common/format";
import { type BalanceChange, morningReport, type Planned, type Report } from "@airside/core/kinds/crew/planning/report";
import type { CrewPlan, CrewScenario } from "@airside/core/kinds/crew/schema";
import { formatDeviation } from "@airside/core/kinds/crew/summary";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo } from "react";
import { client } from "../api/connection.ts";
import { inWords } from "../common/format.ts";
import type { PlanProps } from "../jobs/kind-view.ts";
import { Card } from "../ui/card.tsx";
import { Empty } from "../ui/notice.tsx";
import { type Column, Table } from "../ui/table.tsx";

/** The plan that a job went on from: undefined while it loads, and null if there is none or it is gone. */
function useLastPlan({ startFrom }: Job): Planned | null | undefined {
  const { data, isError } = useQuery({
    queryKey: ["fixed", "last plan", startFrom],
    enabled: startFrom !== null,
    queryFn: async () => {
      const [scenario, result] = await Promise.all([
        client().scenario(startFrom ?? ""),
        client().result(startFrom ?? ""),
      ]);
      return result.objective === null ? null : { scenario: scenario as CrewScenario, plan: result as CrewPlan };
    },
  });
  return startFrom === null || isError ? null : data;
}

function DataChanges({ data }: Pick<Report, "data">): ReactNode {
  return (
    <Card
      title="What changed in the data"
      aside={<span className="muted push">{counted(data.length, "change")} since the last run</span>}
    >
      {data.length === 0 ? (
        <Empty title="Nothing changed" />
      ) : (
        <div className="moves">
          <Table
            label="Changes in the data"
            items={data}
            columns={[
              { title: "Change", cell: ({ what }) => what },
              { title: "Of", cell: ({ subject }) => <strong>{subject}</strong> },
              { title: "Detail", cell: ({ detail }) => <span className="wraps">{detail}</span> },
            ]}
          />
        </div>
      )}
    </Card>
  );
}

function Moves({ moves }: Pick<Report, "moves">): ReactNode {
  return (
    <Card title="What moved, and why" aside={<span className="muted push">{counted(moves.length, "pairing")}</span>}>
      {moves.length === 0 ? (
        <Empty title="Nothing moved">Every pairing keeps its desk.</Empty>
      ) : (
        <div className="moves">
          <Table
            label="Moved pairings"
            items={moves}
            columns={[
              { title: "Pairing", cell: ({ pairing }) => pairing.id },
              { title: "Date", cell: ({ pairing }) => pairing.date },
              { title: "Destination", cell: ({ pairing }) => pairing.destination },
              { title: "From", cell: ({ from = "–" }) => from },
              { title: "To", cell: ({ to = "–" }) => <strong>{to}</strong> },
              { title: "Why", cell: ({ why }) => why },
            ]}
          />
        </div>
      )}
    </Card>
  );
}

function Balance({ balance }: Pick<Report, "balance">): ReactNode {
  const column = (title: string, field: "last" | "before" | "after"): Column<BalanceChange> => ({
    title,
    numeric: true,
    cell: (row) => (row[field] === undefined ? "–" : formatDeviation(row[field], row.scale)),
  });
  return (
    <Card title="Balance before and after" aside={<span className="muted push">The desk furthest from its share</span>}>
      <Table
        label="Balance before and after"
        items={balance}
        columns={[
          { title: "Criterion", cell: ({ name }) => inWords(name) },
          column("Last run", "last"),
          column("If nothing moved", "before"),
          column("This plan", "after"),
        ]}
      />
    </Card>
  );
}

/** The planner's morning: what changed in the data since the last run, what moved and why, and the balance. */
export function MorningReport({ job, scenario, result }: PlanProps<"crew">): ReactNode {
  const last = useLastPlan(job);
  const report = useMemo(() => {
    const plan = { assignments: result.assignments ?? [], heldBack: result.heldBack };
    return last === undefined ? undefined : morningReport({ scenario, plan }, last ?? undefined);
  }, [scenario, result, last]);
  if (report === undefined) return <Empty title="Loading the last run…" />;
  // A first split has nothing to be compared with.
  if (last === null && scenario.pairings.every(({ desk }) => desk === undefined)) return null;
  return (
    <>
      <div className="columns">
        {last && <DataChanges data={report.data} />}
        <Balance balance={report.balance} />
      </div>
      <Moves moves={report.moves} />
    </>
  );
}
