import type { CrewLeg } from "@airside/core/kinds/fleet/evaluate/crews";
import type { Clock } from "../../common/clock.ts";

/** Why a relief crew takes over, as a clause. */
export function reliefReason({ relief, airport, ready, duty }: CrewLeg, clock: Clock): string {
  if (relief === "elsewhere") return `its crew is at ${airport}`;
  if (relief === "notInTime") return `its crew is not ready until ${clock.time(ready)}`;
  if (relief === "outOfHours") return `its crew must have landed by ${clock.time(duty.endBy)}`;
  return "the plan relieves its crew early";
}
