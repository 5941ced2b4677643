import { nowOf } from "@airside/core/kinds/fleet/terms";
import { type ReactNode, useMemo, useState } from "react";
import type { Clock } from "../../common/clock.ts";
import { SolveForm } from "../../jobs/solve.tsx";
import { Notice } from "../../ui/notice.tsx";
import type { PlanView } from "../plan-view.ts";
import type { Draft } from "./draft.ts";
import { EventForm } from "./event-form.tsx";
import { type DayEvent, EventError, withEvents } from "./events.ts";
import { PendingList } from "./pending-list.tsx";
import { type Base, REPLAN_SECONDS } from "./use-base.ts";

function tryEvents(start: Draft, events: DayEvent[], clock: Clock): Draft | EventError {
  try {
    return withEvents(start, events, clock);
  } catch (error) {
    if (error instanceof EventError) return error;
    throw error;
  }
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

interface EventsPanelProps {
  base: Base;
  plan: PlanView;
  events: DayEvent[];
  onChange(events: DayEvent[]): void;
}

/** Gathers events, and replans for them in a draft. */
export function EventsPanel({ base, plan, events, onChange }: EventsPanelProps): ReactNode {
  const { clock } = plan;
  const [refusal, setRefusal] = useState<EventError>();
  const draft = useMemo(() => tryEvents(base.draft, events, clock), [base.draft, events, clock]);

  function add(event: DayEvent): void {
    const outcome = tryEvents(base.draft, [...events, event], clock);
    setRefusal(outcome instanceof EventError ? outcome : undefined);
    if (!(outcome instanceof EventError)) onChange([...events, event]);
  }

  return (
    <div className="stack padded">
      {base.isOutdated && (
        <Notice tone="warn" title="The scenario has a newer version, so a replan from here cannot be accepted." />
      )}
      <EventForm plan={plan} now={nowOf(base.draft.scenario)} onAdd={add} />
      {refusal && <Notice tone="bad" title={refusal.message} />}
      {draft instanceof EventError ? (
        <Notice tone="bad" title={draft.message}>
          <button type="button" className="link" onClick={() => onChange([])}>
            Remove the events
          </button>
        </Notice>
      ) : (
        events.length > 0 && (
          <div className="stack" key={events.length} ref={reveal}>
            <PendingList
              label="Events"
              lines={draft.notes.slice(-events.length).map((note) => clock.shorten(note))}
              onRemove={(index) => onChange(events.toSpliced(index, 1))}
            />
            <SolveForm
              request={() => base.request(draft)}
              action="Replan"
              query="?since=start"
              seconds={REPLAN_SECONDS}
            />
            <p className="muted">The new plan is a draft: the scenario changes only if you accept it.</p>
          </div>
        )
      )}
    </div>
  );
}
