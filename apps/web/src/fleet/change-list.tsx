import { groupBy } from "@airside/core/common/lists";
import { toMinute } from "@airside/core/common/time";
import type { Change } from "@airside/core/kinds/fleet/result-schema";
import { memo, type ReactNode, useMemo } from "react";
import type { Clock } from "../common/clock.ts";
import { signed } from "../common/format.ts";
import { useParam } from "../common/use-param.ts";
import { Checkbox } from "../ui/field.tsx";
import { Empty } from "../ui/notice.tsx";
import { useShowMore } from "../ui/show-more.tsx";
import { ferrySubject } from "./plan-view.ts";

function subjectOf({ flight, aircraft = "", departure }: Change): string {
  return flight ?? ferrySubject({ aircraft, departure: toMinute(departure) });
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
  };
  return wording[change.action];
}

interface EntryProps {
  /** All for one leg. */
  actions: Change[];
  /** A change of the entry above; a new day gets a heading. */
  before: Change | undefined;
  clock: Clock;
  isSelected: boolean;
  onSelect(subject: string): void;
}

const Entry = memo(function Entry({ actions, before, clock, isSelected, onSelect }: EntryProps): ReactNode {
  const [first] = actions;
  const departure = toMinute(first.departure);
  const day = clock.day(departure);
  return (
    <li>
      {day !== (before ? clock.day(toMinute(before.departure)) : "") && <p className="day">{day}</p>}
      <button type="button" aria-current={isSelected} onClick={() => onSelect(subjectOf(first))}>
        <span className="time">{clock.time(departure)}</span>
        <span>
          <strong>{first.flight ?? "Empty leg"}</strong>{" "}
          <span className="muted">
            {first.from} – {first.to}
          </span>
        </span>
        {actions.map((change) => {
          const [verb, rest] = instruction(change, clock);
          return (
            <span key={change.action} className="action">
              <b data-action={change.action}>{verb}</b> {rest}
            </span>
          );
        })}
      </button>
    </li>
  );
});

interface ChangeListProps {
  changes: Change[];
  /** Whether the job started from another plan, which the changes can be counted from. */
  hasStart: boolean;
  clock: Clock;
}

/** What to carry out, a leg an entry, in order of departure. Choosing one finds it on the chart. */
export function ChangeList({ changes, hasStart, clock }: ChangeListProps): ReactNode {
  const [selected, select] = useParam("selected");
  const [since, setSince] = useParam("since");
  const entries = useMemo(() => [...groupBy(changes, subjectOf)], [changes]);
  const [shown, showMore] = useShowMore(entries);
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
      {entries.length === 0 && <Empty title="Nothing to change">Every flight can go as it stands.</Empty>}
      <ol className="changes" aria-label="Changes to carry out">
        {shown.map(([subject, actions], index) => (
          <Entry
            key={subject}
            actions={actions}
            before={shown[index - 1]?.[1][0]}
            clock={clock}
            isSelected={subject === selected}
            onSelect={select}
          />
        ))}
      </ol>
      {showMore}
    </>
  );
}
