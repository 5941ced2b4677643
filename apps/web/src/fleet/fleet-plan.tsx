import { type ReactNode, useMemo, useState } from "react";
import { figure } from "../common/format.ts";
import { useParam } from "../common/use-param.ts";
import type { PlanProps } from "../jobs/kind-view.ts";
import type { LegendEntry } from "../timeline/legend.tsx";
import { Timeline } from "../timeline/timeline.tsx";
import { Checkbox } from "../ui/field.tsx";
import { Empty } from "../ui/notice.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { ChangeList } from "./change-list.tsx";
import { ganttRows } from "./gantt-rows.ts";
import { viewPlan } from "./plan-view.ts";
import { Saving } from "./saving.tsx";
import { SelectedLeg } from "./selected-leg.tsx";
import type { Supposition } from "./suppositions.ts";
import { WhatIf } from "./what-if.tsx";
import "./fleet.css";

/** Pixels a minute at which an hour's flight has room for its number. */
const LEGIBLE_SCALE = 1.3;

const LEGEND: LegendEntry[] = [
  { look: "planned", text: "Planned" },
  { look: "past", text: "Has left" },
  { look: "usual", text: "On time" },
  { look: "late", text: "Late", mark: "+20" },
  { look: "moved", text: "Swapped in" },
  { look: "given-away", text: "Swapped out" },
  { look: "ferry", text: "Ferry" },
  { look: "cancelled", text: "Cancelled" },
  { look: "maintenance", text: "Maintenance" },
  { look: "blocked", text: "Out" },
];

/** The Gantt chart, and beside it the changes, the saving and the what-if form. */
export function FleetPlan({ job, scenario, result }: PlanProps<"fleet">): ReactNode {
  const [only, setOnly] = useParam("only");
  const [tab] = useParam("tab");
  const [since] = useParam("since");
  const changes = (since === "start" ? result.changesFromStart : undefined) ?? result.changes ?? [];
  // Held here, so that they outlast a look at another tab.
  const [suppositions, setSuppositions] = useState<Supposition[]>([]);
  const plan = useMemo(() => viewPlan(scenario, result), [scenario, result]);
  const allRows = useMemo(() => ganttRows(plan, result.causes ?? []), [plan, result]);
  const rows = useMemo(
    () => (only === "changed" ? allRows.filter(({ changed }) => changed) : allRows),
    [allRows, only],
  );
  return (
    <div className="workbench">
      <Timeline
        label="Gantt chart"
        rows={rows}
        clock={plan.clock}
        now={plan.now}
        twoLanes
        initialScale={plan.clock.dated ? LEGIBLE_SCALE : undefined}
        searchHint="Flight, aircraft, type or airport"
        tools={
          <Checkbox
            label="Only what changed"
            checked={only === "changed"}
            onChange={(event) => setOnly(event.target.checked ? "changed" : "")}
          />
        }
        legend={LEGEND}
        empty={<Empty title="Nothing changed">Clear "Only what changed" to see every aircraft.</Empty>}
      />
      <div className="card side">
        <Tabs
          label="About the plan"
          tabs={[
            {
              name: "changes",
              title: `Changes (${figure(changes.length)})`,
              content: (
                <ChangeList changes={changes} hasStart={result.changesFromStart !== undefined} clock={plan.clock} />
              ),
            },
            { name: "saving", title: "Saving", content: <Saving result={result} /> },
            {
              name: "what-if",
              title: "What if",
              content: <WhatIf job={job} plan={plan} suppositions={suppositions} onChange={setSuppositions} />,
            },
          ]}
        />
        {/* Once there are events, their Solve button needs the room. */}
        {(tab !== "what-if" || suppositions.length === 0) && <SelectedLeg plan={plan} causes={result.causes ?? []} />}
      </div>
    </div>
  );
}
