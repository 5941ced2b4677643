import { evaluate } from "@airside/core/kinds/fleet/evaluate/index";
import { type ReactNode, useMemo, useState } from "react";
import { isUnfinished } from "../api/queries.ts";
import { figure } from "../common/format.ts";
import { useClock } from "../common/use-clock.ts";
import { useParam } from "../common/use-param.ts";
import type { PlanProps } from "../jobs/kind-view.ts";
import { DialogButton } from "../ui/dialog.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { ChangeList, shownChanges } from "./change-list.tsx";
import { Gantt } from "./gantt.tsx";
import { peopleTabs } from "./people/tabs.tsx";
import { sampleTime, viewPlan } from "./plan-view.ts";
import { AlternativesTable } from "./replan/alternatives-table.tsx";
import { planOf } from "./replan/draft.ts";
import type { DayEvent } from "./replan/events.ts";
import { EventsPanel } from "./replan/events-panel.tsx";
import { MoveButtons } from "./replan/move-form.tsx";
import { withMoves } from "./replan/moves.ts";
import { MovesPanel, type Score, scoreLine } from "./replan/moves-panel.tsx";
import { useBase } from "./replan/use-base.ts";
import { useMoves } from "./replan/use-moves.ts";
import { Saving } from "./saving.tsx";
import { SelectedLeg } from "./selected-leg.tsx";
import "./fleet.css";

/** The Gantt chart, and beside it what to carry out and the ways to change the plan. */
export function FleetPlan(props: PlanProps<"fleet">): ReactNode {
  const { job, scenario, result } = props;
  const [tab] = useParam("tab");
  const [since] = useParam("since");
  const clock = useClock(sampleTime(scenario));
  const base = useBase(props);
  const moves = useMoves(base.draft, !isUnfinished(job));
  // Held here, so that they outlast a look at another tab.
  const [events, setEvents] = useState<DayEvent[]>([]);

  const solved = useMemo(() => viewPlan(scenario, planOf(result), clock), [scenario, result, clock]);
  const { shown, score } = useMemo((): { shown: typeof solved; score?: Score } => {
    if (moves.list.length === 0) return { shown: solved };
    const moved = withMoves(scenario, solved.plan, moves.list);
    const { metrics, violations } = evaluate(moved.scenario, moved.plan);
    const cost = (job.draft?.settledCost ?? 0) + metrics.cost;
    return {
      shown: viewPlan(moved.scenario, moved.plan, clock),
      score: { cost, change: metrics.cost - (result.metrics.cost ?? 0), violations },
    };
  }, [scenario, result, solved, moves.list, clock, job.draft]);
  const causes = useMemo(() => result.causes ?? [], [result]);
  const changes = useMemo(() => shownChanges(result, since === "start"), [result, since]);

  return (
    <div className="workbench">
      <Gantt solved={solved} shown={shown} causes={causes} moves={moves}>
        <DialogButton
          label="Alternatives"
          title="Alternatives"
          wide
          disabled={isUnfinished(job) || score !== undefined}
        >
          <AlternativesTable jobId={job.id} base={base} />
        </DialogButton>
      </Gantt>
      <div className="card side">
        {score ? (
          <MovesPanel base={base} moves={moves} score={score} clock={clock} />
        ) : (
          <Tabs
            label="About the plan"
            tabs={[
              {
                name: "changes",
                title: `Changes (${figure(changes.decisions.length)})`,
                content: <ChangeList {...changes} plan={solved} />,
              },
              ...peopleTabs(solved),
              { name: "saving", title: "Cost", content: <Saving result={result} /> },
              {
                name: "what-if",
                title: "Event",
                screenOnly: true,
                content: <EventsPanel base={base} plan={solved} events={events} onChange={setEvents} />,
              },
            ]}
          />
        )}
        {/* The form for events needs the room, and the selected flight only fills it in. */}
        {(tab !== "what-if" || score) && (
          <SelectedLeg
            plan={shown}
            causes={causes.filter(({ flight }) => !moves.list.some((move) => move.flight === flight))}
          >
            {(view) => (
              <>
                <MoveButtons plan={shown} view={view} moves={moves} />
                {score && <strong className="narrow-only">{scoreLine(score)}</strong>}
              </>
            )}
          </SelectedLeg>
        )}
      </div>
    </div>
  );
}
