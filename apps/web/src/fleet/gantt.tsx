import type { Cause } from "@airside/core/kinds/fleet/result-schema";
import { type ReactNode, useMemo } from "react";
import { useParam } from "../common/use-param.ts";
import type { LegendEntry } from "../timeline/legend.tsx";
import { Timeline } from "../timeline/timeline.tsx";
import { Checkbox } from "../ui/field.tsx";
import { Empty } from "../ui/notice.tsx";
import { byWorstDelay, GRADE_MINUTES, ganttRows, gradeOf } from "./gantt-rows.ts";
import type { PlanView } from "./plan-view.ts";
import type { Moves } from "./replan/use-moves.ts";

/** Pixels a minute at which an hour's flight has room for its number. */
const LEGIBLE_SCALE = 1.3;

const LEGEND: LegendEntry[] = [
  { look: "planned", text: "Planned" },
  { look: "past", text: "Has left" },
  { look: "usual", text: "On time" },
  ...GRADE_MINUTES.map((minutes, index): LegendEntry => {
    const text = index === GRADE_MINUTES.length - 1 ? "Late" : "";
    return { look: "late", grade: gradeOf(minutes), mark: `+${minutes}`, text };
  }),
  { look: "moved", text: "Swapped in" },
  { look: "given-away", text: "Swapped out" },
  { look: "ferry", text: "Ferry" },
  { look: "cancelled", text: "Cancelled" },
  { look: "maintenance", text: "Maintenance" },
  { look: "blocked", text: "Out" },
];

interface GanttProps {
  /** The job's plan. It orders the rows, so that they stay put while flights are moved by hand. */
  solved: PlanView;
  /** That plan with the moves. */
  shown: PlanView;
  causes: Cause[];
  moves: Moves;
  /** Further controls. */
  children: ReactNode;
}

/** An aircraft a row, on which flights can be moved by hand. */
export function Gantt({ solved, shown, causes, moves, children }: GanttProps): ReactNode {
  const [only, setOnly] = useParam("only");
  const [order, setOrder] = useParam("order");
  const aircraft = useMemo(
    () => (order === "listed" ? solved.scenario.aircraft : byWorstDelay(solved)),
    [solved, order],
  );
  const allRows = useMemo(
    () => ganttRows(shown, causes, aircraft, moves.earliest),
    [shown, causes, aircraft, moves.earliest],
  );
  const rows = useMemo(
    () => (only === "changed" ? allRows.filter(({ changed }) => changed) : allRows),
    [allRows, only],
  );
  return (
    <Timeline
      label="Gantt chart"
      rows={rows}
      clock={shown.clock}
      now={shown.now}
      twoLanes
      initialScale={shown.clock.dated ? LEGIBLE_SCALE : undefined}
      searchHint="Flight, aircraft, type or airport"
      tools={
        <>
          <select aria-label="Order of rows" value={order} onChange={({ target }) => setOrder(target.value)}>
            <option value="">Worst delay first</option>
            <option value="listed">As listed</option>
          </select>
          <Checkbox
            label="Only what changed"
            checked={only === "changed"}
            onChange={({ target }) => setOnly(target.checked ? "changed" : "")}
          />
          {children}
        </>
      }
      legend={LEGEND}
      empty={<Empty title="Nothing changed">Clear "Only what changed" to see every aircraft.</Empty>}
      onMove={moves.put}
      onDelete={moves.toggleCancelled}
    />
  );
}
