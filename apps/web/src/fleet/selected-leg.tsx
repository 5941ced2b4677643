import { counted } from "@airside/core/common/format";
import type { Cause } from "@airside/core/kinds/fleet/result-schema";
import type { ReactNode } from "react";
import { useParam } from "../common/use-param.ts";
import { Selection } from "../timeline/selection.tsx";
import { Notice } from "../ui/notice.tsx";
import { Facts } from "../ui/stats.tsx";
import { OnBoard } from "./people/on-board.tsx";
import { type FlightView, ferrySubject, inboundOf, type PlanView } from "./plan-view.ts";

const CAUSE_TITLES: Record<Cause["code"], string> = {
  knownDelay: "Delay already known",
  lateInbound: "Late inbound aircraft",
  airportLimit: "Airport limit",
  aircraftOut: "Aircraft out",
  overdue: "Already overdue",
  held: "Held",
  outOfTime: "Out of time",
  aircraftElsewhere: "Aircraft elsewhere",
  noAircraft: "No aircraft",
  inboundCancelled: "Inbound cancelled",
  cheaperThanFlying: "Cheaper than flying",
  heldForPassengers: "Held for passengers",
  lateCrew: "Waiting for its crew",
  noCrew: "No crew",
  flyingMinutes: "Flying minutes used up",
};

function WhyNotice({ plan, view, cause }: { plan: PlanView; view: FlightView; cause: Cause }): ReactNode {
  const [, select] = useParam("selected");
  // A cause's ids are of aircraft and airports too, and any of those may also be the id of some flight.
  const inbound = inboundOf(plan, view)?.flight.id;
  return (
    <Notice tone="warn" title={CAUSE_TITLES[cause.code]}>
      <p>{plan.clock.shorten(cause.detail)}</p>
      {inbound !== undefined && cause.ids.includes(inbound) && (
        <button type="button" className="link" onClick={() => select(inbound)}>
          Show {inbound}
        </button>
      )}
    </Notice>
  );
}

interface SelectedLegProps {
  plan: PlanView;
  causes: Cause[];
  /** What can be done with a flight. */
  children(view: FlightView): ReactNode;
}

/** The selected flight as scheduled and as recovered, with the cause of its delay or cancellation; or a ferry. */
export function SelectedLeg({ plan, causes, children }: SelectedLegProps): ReactNode {
  const { flights, ferries, clock } = plan;
  const [selected] = useParam("selected");
  const view = flights.get(selected);
  if (view === undefined) {
    const ferry = ferries.find((candidate) => ferrySubject(candidate) === selected);
    return (
      ferry && (
        <Selection title="Ferry" note={`${ferry.from} – ${ferry.to}`}>
          <Facts facts={{ Aircraft: ferry.aircraft, "Flies empty": clock.range(ferry.departure, ferry.arrival) }} />
        </Selection>
      )
    );
  }
  const { flight, scheduled, leg, state, delay, addedDelay } = view;
  const cause = causes.find((candidate) => candidate.flight === flight.id);
  const known = delay - addedDelay;
  const passengers =
    flight.passengers === undefined || plan.scenario.itineraries ? "" : ` · ${counted(flight.passengers, "passenger")}`;
  return (
    <Selection title={flight.id} note={`${flight.from} – ${flight.to}${passengers}`}>
      <Facts
        facts={{
          Planned: `${clock.range(scheduled.departure, scheduled.arrival)} on ${flight.aircraft ?? "any aircraft"}${flight.pinned ? ", pinned" : ""}`,
          [state === "flown" ? "Has left" : "Recovered"]: (
            <strong>{leg ? `${clock.range(leg.departure, leg.arrival)} on ${leg.aircraft}` : "Cancelled"}</strong>
          ),
          Delay: delay > 0 && `${delay} min${addedDelay > 0 && known > 0 ? `, of which ${known} were known` : ""}`,
        }}
      />
      {children(view)}
      {cause && <WhyNotice plan={plan} view={view} cause={cause} />}
      <OnBoard plan={plan} flight={flight.id} />
    </Selection>
  );
}
