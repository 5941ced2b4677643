import type { Result } from "@airside/core";
import { counted } from "@airside/core/common/format";
import { groupBy } from "@airside/core/common/lists";
import { toMinute } from "@airside/core/common/time";
import type { Change } from "@airside/core/kinds/fleet/result-schema";
import { memo, type ReactNode, useMemo } from "react";
import type { Clock } from "../common/clock.ts";
import { signed } from "../common/format.ts";
import { useParam } from "../common/use-param.ts";
import { mentions } from "../timeline/rows.ts";
import { Checkbox } from "../ui/field.tsx";
import { Empty } from "../ui/notice.tsx";
import { useShowMore } from "../ui/show-more.tsx";
import { ferrySubject, type PlanView } from "./plan-view.ts";

/** Changes that belong together. A result from before there were decisions has one for each leg, without words. */
interface Decision {
  title?: string;
  purpose?: string;
  changes: Change[];
}

interface ShownChanges {
  decisions: Decision[];
  /** Whether the job started from another plan, which the changes can be counted from. */
  hasStart: boolean;
}

function subjectOf({ action, flight, aircraft = "", departure }: Change): string {
  if (action === "moveSlot") return `check ${aircraft} ${departure}`;
  return flight ?? ferrySubject({ aircraft, departure: toMinute(departure) });
}

/** A result's decisions, against the schedule or else against the plan that it started from. */
export function shownChanges(result: Result<"fleet">, sinceStart: boolean): ShownChanges {
  // A given plan is its own start.
  const hasStart = result.changesFromStart !== undefined && result.algorithm !== "given";
  const [changes = [], decisions] =
    hasStart && sinceStart ? [result.changesFromStart, result.decisionsFromStart] : [result.changes, result.decisions];
  return {
    hasStart,
    decisions:
      decisions?.map((decision) => ({ ...decision, changes: decision.changes.map((index) => changes[index]) })) ??
      [...groupBy(changes, subjectOf).values()].map((ofLeg) => ({ changes: ofLeg })),
  };
}

/** The verb, and the rest of the instruction. */
function instruction(change: Change, clock: Clock): [string, string] {
  const { aircraft = "", previousAircraft, previousDeparture = 0 } = change;
  const [departure, before] = [toMinute(change.departure), toMinute(previousDeparture)];
  const wording: Record<Change["action"], [string, string]> = {
    swap: ["Swap", `to ${aircraft} from ${previousAircraft}`],
    assign: ["Assign", aircraft],
    retime: ["Retime", `${signed(departure - before)} min, was ${clock.time(before)}`],
    cancel: ["Cancel", aircraft && `on ${aircraft}`],
    ferry: ["Ferry", aircraft],
    reinstate: ["Reinstate", `on ${aircraft}`],
    dropFerry: ["Do not ferry", aircraft],
    relief: ["Call a reserve", `at ${change.from}${change.duty ? ` for ${change.duty}` : ""}`],
    dropRelief: ["Call no reserve", `at ${change.from}`],
    moveSlot: ["Put off", `${aircraft} ${signed(departure - before)} min, was ${clock.time(before)}`],
  };
  return wording[change.action];
}

interface EntryProps {
  decision: Decision;
  /** Its day, if that is not the day of the one above. */
  newDay: string;
  clock: Clock;
  /** The selected leg, if it is one of this decision's. */
  selected: string | undefined;
  onSelect(subject: string): void;
}

const Entry = memo(function Entry({ decision, newDay, clock, selected, onSelect }: EntryProps): ReactNode {
  const { title, purpose, changes } = decision;
  function draw([subject, actions]: [string, Change[]]): ReactNode {
    const [{ action, flight, from, to, departure }] = actions;
    const isCheck = action === "moveSlot";
    return (
      <button key={subject} type="button" aria-current={subject === selected} onClick={() => onSelect(subject)}>
        <span className="time">{clock.time(toMinute(departure))}</span>
        <span>
          <strong>{flight ?? (isCheck ? "Check" : "Ferry")}</strong>{" "}
          <span className="route">{isCheck ? from : `${from}–${to}`}</span>
        </span>
        <span>
          {actions.map((change) => {
            const [verb, rest] = instruction(change, clock);
            return (
              <span key={`${change.action} ${change.duty}`} className="action">
                <b data-action={change.action}>{verb}</b> {rest}
              </span>
            );
          })}
        </span>
      </button>
    );
  }
  return (
    <li>
      {newDay && <p className="day">{newDay}</p>}
      {title && <h3>{clock.shorten(title)}</h3>}
      {purpose && <p className="purpose">{clock.shorten(purpose)}</p>}
      {[...groupBy(changes, subjectOf)].map(draw)}
    </li>
  );
});

/** What to carry out, a decision an entry. The chart's search filters them, and choosing a leg finds it there. */
export function ChangeList({
  decisions,
  hasStart,
  plan: { scenario, clock },
}: ShownChanges & { plan: PlanView }): ReactNode {
  const [selected, select] = useParam("selected");
  const [since, setSince] = useParam("since");
  const [query] = useParam("search");
  const found = useMemo(() => {
    const types = new Map(scenario.aircraft.map(({ id, type }) => [id, type]));
    const wordsOf = ({ flight, aircraft = "", previousAircraft, from, to }: Change): string =>
      [flight ?? "Ferry", aircraft, types.get(aircraft), previousAircraft, from, to].join(" ");
    return decisions.filter(({ changes }) => changes.some((change) => mentions(wordsOf(change), query)));
  }, [decisions, scenario, query]);
  const [shown, showMore] = useShowMore(found);
  const dayOf = (decision: Decision | undefined): string =>
    decision ? clock.day(toMinute(decision.changes[0].departure)) : "";
  return (
    <>
      {hasStart && (
        <p className="padded">
          <Checkbox
            label="Only since the previous plan"
            checked={since === "start"}
            onChange={(event) => setSince(event.target.checked ? "start" : "")}
          />
        </p>
      )}
      {decisions.length === 0 && <Empty title="Nothing to change">Every flight can go as it stands.</Empty>}
      {found.length < decisions.length && (
        <p className="padded muted">
          The search finds {found.length} of {counted(decisions.length, "decision")}.
        </p>
      )}
      <ol className="changes" aria-label="Changes to carry out">
        {shown.map((decision, index) => (
          <Entry
            key={index}
            decision={decision}
            newDay={dayOf(decision) === dayOf(shown[index - 1]) ? "" : dayOf(decision)}
            clock={clock}
            selected={decision.changes.some((change) => subjectOf(change) === selected) ? selected : undefined}
            onSelect={select}
          />
        ))}
      </ol>
      {showMore}
    </>
  );
}
