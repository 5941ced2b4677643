import type { ReactNode } from "react";
import { useParam } from "../../common/use-param.ts";
import type { PlanView } from "../plan-view.ts";

/** A flight's id, which selects it. A train or the like has no bar, and is plain text. */
export function FlightLink({ plan, id }: { plan: PlanView; id: string }): ReactNode {
  const [, select] = useParam("selected");
  if (!plan.flights.has(id)) return id;
  return (
    <button type="button" className="link" onClick={() => select(id)}>
      {id}
    </button>
  );
}
