import { indexById, own } from "../../../common/lists.ts";
import type { CrewScenario, Desk, Pairing } from "../schema.ts";

/** True of every pairing if the scenario has no `month`. */
export function isInMonth({ month }: CrewScenario, pairing: Pairing): boolean {
  return month === undefined || pairing.date.startsWith(month);
}

/** The pairings to share out: those of the scenario's `month`, or all without one. */
export function monthPairings(scenario: CrewScenario): Pairing[] {
  return scenario.pairings.filter((pairing) => isInMonth(scenario, pairing));
}

/** A desk's attendants in the scenario's `month`. */
export function monthAttendants({ month }: CrewScenario, desk: Desk): Desk["attendants"] {
  return (month === undefined ? undefined : own(desk.attendantsByMonth, month)) ?? desk.attendants;
}

/** For each desk, the attendants who are cleared for a service in the scenario's `month`. */
export type Staffing = (service: string) => readonly number[];

/** The scenario's staffing, worked out once for each service. */
export function staffingOf(scenario: CrewScenario): Staffing {
  const desks = scenario.desks.map((desk) => monthAttendants(scenario, desk));
  const known = new Map<string, number[]>();
  return (service) => {
    const cleared =
      known.get(service) ?? desks.map((staff) => (typeof staff === "number" ? staff : (own(staff, service) ?? 0)));
    known.set(service, cleared);
    return cleared;
  };
}

/** Each desk's position in the scenario, by id. */
export function deskNumbers({ desks }: CrewScenario): Map<string | undefined, number> {
  return indexById(desks);
}

/** A test for pairings that cannot stay where they are: their desk is gone, or has nobody cleared for them. */
export function mustMoveIn(scenario: CrewScenario): (pairing: Pairing) => boolean {
  const staffing = staffingOf(scenario);
  const numbers = deskNumbers(scenario);
  return ({ desk, service }) => desk !== undefined && !(staffing(service)[numbers.get(desk) ?? -1] > 0);
}

/** The words " in 2027-03" for a message, if the scenario has a `month`. */
export function inMonth({ month }: CrewScenario): string {
  return month === undefined ? "" : ` in ${month}`;
}
