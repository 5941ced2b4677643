import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { useParam } from "../common/use-param.ts";
import { Table } from "../ui/table.tsx";
import type { Visit } from "./visits.ts";

/** Each team's queue in order, to read beside the chart or to print. */
export function QueueTable({ visits }: { visits: Visit[] }): ReactNode {
  const [, select] = useParam("selected");
  return (
    <>
      <header className="row">
        <h2>Queues</h2>
        <button type="button" className="button push" onClick={() => print()}>
          <Printer /> Print
        </button>
      </header>
      <Table
        label="Queues"
        items={visits}
        columns={[
          { title: "Team", cell: ({ team }) => team },
          {
            title: "Aircraft",
            cell: ({ aircraft: { id }, position }) => (
              <>
                <span className="muted">{position}. </span>
                <button type="button" className="link" onClick={() => select(id)}>
                  {id}
                </button>
              </>
            ),
          },
          { title: "When", cell: ({ when }) => when },
          {
            title: "Note",
            cell: ({ aircraft, late, lateness }) => (
              <>
                {aircraft.started && <div>Under way</div>}
                {late > 0 && <strong>{lateness} late</strong>}
              </>
            ),
          },
        ]}
      />
    </>
  );
}
