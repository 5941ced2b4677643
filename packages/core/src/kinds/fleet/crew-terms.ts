// What a scenario says of its crews once the defaults are filled in. Times are as `toMinute` counts.
import { perScenario } from "../../common/per-scenario.ts";
import { toMinute } from "../../common/time.ts";
import type { FleetScenario } from "./schema.ts";
import { type Service, scheduledGap, servicesNamed, timetableOf } from "./terms.ts";

const DEFAULT_CONNECTION_MINUTES = 30;

export interface DutyTerms {
  id: string;
  flights: Service[];
  /** Infinity if there is none. */
  endBy: number;
  connectionMinutes: number;
}

/** The duties of a valid scenario. */
export const dutiesOf = perScenario((scenario: FleetScenario): DutyTerms[] =>
  (scenario.duties ?? []).map(({ id, flights, endBy = Infinity, connectionMinutes = DEFAULT_CONNECTION_MINUTES }) => ({
    id,
    flights: servicesNamed(timetableOf(scenario), flights),
    endBy: toMinute(endBy),
    connectionMinutes,
  })),
);

/** What a crew needs to change aircraft between the flights at two places of its duty. */
export function crewConnection({ flights, connectionMinutes }: DutyTerms, inbound: number, onward: number): number {
  if (onward !== inbound + 1) return connectionMinutes;
  return Math.min(connectionMinutes, scheduledGap(flights[inbound], flights[onward]));
}

const reservesByAirport = perScenario(({ reserves = [] }: FleetScenario): Map<string, number> => {
  const counts = new Map<string, number>();
  for (const { airport, count } of reserves) counts.set(airport, (counts.get(airport) ?? 0) + count);
  return counts;
});

/** The relief crews to be had at an airport; Infinity if the scenario lists no reserves. */
export function reservesAt(scenario: FleetScenario, airport: string): number {
  return scenario.reserves ? (reservesByAirport(scenario).get(airport) ?? 0) : Infinity;
}
