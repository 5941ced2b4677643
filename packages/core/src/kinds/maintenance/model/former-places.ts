import { indexById } from "../../../common/lists.ts";
import type { MaintenancePlan, MaintenanceScenario } from "../schema.ts";

/** Where an aircraft stood in the plan to start from. */
export interface FormerPlace {
  team: number;
  position: number;
}

/** Each aircraft's place in the plan to start from, unless the aircraft is new or the team is gone. */
export function formerPlaces(
  { teams, aircraft }: MaintenanceScenario,
  startFrom: MaintenancePlan | undefined,
): (FormerPlace | undefined)[] {
  const teamIndex = indexById(teams);
  const places = new Map<string, FormerPlace>();
  for (const assignment of startFrom?.assignments ?? []) {
    const team = teamIndex.get(assignment.team);
    if (team !== undefined) places.set(assignment.aircraft, { team, position: assignment.position });
  }
  return aircraft.map(({ id }) => places.get(id));
}
