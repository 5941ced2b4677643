import { counted } from "@airside/core/common/format";
import type { CrewLeg } from "@airside/core/kinds/fleet/evaluate/crews";
import { type ReactNode, useMemo } from "react";
import { Facts } from "../../ui/stats.tsx";
import type { PlanView } from "../plan-view.ts";
import { FlightLink } from "./flight-link.tsx";
import { type Connection, peopleOf } from "./people.ts";
import { reliefReason } from "./relief-reason.ts";

function connectionList(plan: PlanView, connections: Connection[], way: "from" | "to"): ReactNode {
  if (connections.length === 0) return undefined;
  return (
    <ul>
      {connections.map(({ flight, airport, passengers, minutes, missed }) => (
        <li key={`${missed} ${flight}`}>
          <FlightLink plan={plan} id={flight} /> {way} {airport}: {counted(passengers, "passenger")},{" "}
          {missed ? <strong className="bad">missed</strong> : `${minutes} min`}
        </li>
      ))}
    </ul>
  );
}

function Crew({ plan, leg }: { plan: PlanView; leg: CrewLeg }): ReactNode {
  const { duty, inbound, ride, relief } = leg;
  if (relief)
    return (
      <li>
        <strong className="bad">Relief</strong> for {duty.id}: {reliefReason(leg, plan.clock)}
      </li>
    );
  const isRelieved = peopleOf(plan)?.reliefCalls.some(
    (call) => call.leg?.duty === duty && call.departure < ride.departure,
  );
  return (
    <li>
      {duty.id}
      {isRelieved && " (relief crew)"}
      {inbound && inbound.aircraft !== ride.aircraft && (
        <>
          , off <FlightLink plan={plan} id={inbound.id} /> with {ride.departure - inbound.arrival} min to change
          aircraft
        </>
      )}
      {!isRelieved && duty.endBy < Infinity && `, on duty until ${plan.clock.time(duty.endBy)}`}
    </li>
  );
}

/** Which crew flies a flight, and who connects to and from it. */
export function OnBoard({ plan, flight }: { plan: PlanView; flight: string }): ReactNode {
  const aboard = useMemo(() => peopleOf(plan)?.aboard(flight), [plan, flight]);
  if (aboard === undefined) return null;
  const { passengers, crews, inbound, onward } = aboard;
  return (
    <Facts
      facts={{
        Crew: crews.length > 0 && (
          <ul>
            {crews.map((leg) => (
              <Crew key={leg.duty.id} plan={plan} leg={leg} />
            ))}
          </ul>
        ),
        "On board": passengers !== undefined && plan.flights.get(flight)?.leg && counted(passengers, "passenger"),
        "Connect from": connectionList(plan, inbound, "from"),
        "Connect to": connectionList(plan, onward, "to"),
      }}
    />
  );
}
