import { entryOf, indexById, own, sum } from "../../../common/lists.ts";
import { perScenario } from "../../../common/per-scenario.ts";
import type { Absence, CrewScenario, Desk, Pairing } from "../schema.ts";

/** True of every pairing if the scenario has no `month`. */
export function isInMonth({ month }: CrewScenario, pairing: Pairing): boolean {
  return month === undefined || pairing.date.startsWith(month);
}

/** The pairings to share out: those of the scenario's `month`, or all without one. */
export function monthPairings(scenario: CrewScenario): readonly Pairing[] {
  const { pairings, month } = scenario;
  return month === undefined ? pairings : pairings.filter((pairing) => isInMonth(scenario, pairing));
}

/** A desk's attendants in the scenario's `month`. */
export function monthAttendants({ month }: CrewScenario, desk: Desk): Desk["attendants"] {
  return (month === undefined ? undefined : own(desk.attendantsByMonth, month)) ?? desk.attendants;
}

/** A desk's absences that touch the scenario's `month`, or all without one. */
export function monthAbsences({ month }: CrewScenario, { absences = [] }: Desk): Absence[] {
  if (month === undefined) return absences;
  return absences.filter(({ first, last }) => first.slice(0, 7) <= month && month <= last.slice(0, 7));
}

/** For each desk, the attendants who are cleared for a service in the scenario's `month`, absent or not. */
export function headcountsOf(scenario: CrewScenario): (service: string) => readonly number[] {
  const desks = scenario.desks.map((desk) => monthAttendants(scenario, desk));
  const known = new Map<string, number[]>();
  const clearedFor = (service: string): number[] =>
    desks.map((staff) => (typeof staff === "number" ? staff : (own(staff, service) ?? 0)));
  return (service) => entryOf(known, service, clearedFor);
}

/** For each desk, the attendants who are cleared for a service and not absent on a date. */
export type Staffing = (when: Pick<Pairing, "service" | "date">) => readonly number[];

/** Fractions of attendants that cancel out may leave this much, by rounding. */
const NOBODY = 1e-9;

/** The scenario's staffing. All dates of a service on which nobody is absent get the very same list. */
export const staffingOf = perScenario((scenario: CrewScenario): Staffing => {
  const headcounts = headcountsOf(scenario);
  if (scenario.desks.every(({ absences }) => !absences?.length)) return ({ service }) => headcounts(service);
  const known = new Map<string, Map<string, readonly number[]>>();

  function present(service: string, date: string): readonly number[] {
    const away = scenario.desks.map(({ absences = [] }) =>
      sum(absences, (absence) => {
        const applies = absence.first <= date && date <= absence.last && (absence.service ?? service) === service;
        return applies ? (absence.attendants ?? 1) : 0;
      }),
    );
    const all = headcounts(service);
    return away.some(Boolean) ? all.map((count, desk) => (count - away[desk] > NOBODY ? count - away[desk] : 0)) : all;
  }

  return ({ service, date }) => {
    const byDate = entryOf(known, service, () => new Map());
    return entryOf(byDate, date, () => present(service, date));
  };
});

/** A test for pairings that no desk can have: all who are cleared for them are absent, and no pin settles it. */
export function unstaffedIn(scenario: CrewScenario): (pairing: Pairing) => boolean {
  const staffing = staffingOf(scenario);
  return (pairing) => !pairing.pinned && !staffing(pairing).some(Boolean);
}

/** Each desk's position in the scenario, by id. */
export function deskNumbers({ desks }: CrewScenario): Map<string | undefined, number> {
  return indexById(desks);
}

/** A test for pairings whose desk is gone, or has nobody for them on their date. */
export function unstaffedOnDeskIn(scenario: CrewScenario): (pairing: Pairing) => boolean {
  const staffing = staffingOf(scenario);
  const numbers = deskNumbers(scenario);
  return (pairing) => pairing.desk !== undefined && !(staffing(pairing)[numbers.get(pairing.desk) ?? -1] > 0);
}

/** The words " in 2027-03" for a message, if the scenario has a `month`. */
export function inMonth({ month }: CrewScenario): string {
  return month === undefined ? "" : ` in ${month}`;
}
