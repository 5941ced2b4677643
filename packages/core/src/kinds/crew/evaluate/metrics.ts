import { entryOf, largest, sum } from "../../../common/lists.ts";
import type { BalanceTable, CrewMetrics, CriterionScore, DeskTotals, Spread, Workload } from "../result-schema.ts";
import { type Criterion, DEFAULT_CRITERIA, type Pairing } from "../schema.ts";
import { criteriaOf, MEASURES } from "../terms/groups.ts";
import { staffingOf } from "../terms/index.ts";
import { balanceTable } from "./balance.ts";
import type { Placement } from "./placement.ts";

function mean(values: number[]): number {
  return sum(values) / Math.max(1, values.length);
}

function absoluteDeviations(groups: BalanceTable["groups"]): number[] {
  return groups.flatMap(({ deviations }) => deviations.filter((deviation) => deviation !== null).map(Math.abs));
}

function spreadOf({ groups }: BalanceTable): Spread {
  const spreads = groups.map(({ amounts }) => Math.max(...amounts) - Math.min(...amounts));
  return { meanSpread: mean(spreads), maxSpread: largest(spreads), maxDeviation: largest(absoluteDeviations(groups)) };
}

function hoursByService({ groups }: BalanceTable): CrewMetrics["hours"] {
  return groups.map((group) => {
    const deviations = absoluteDeviations([group]);
    return { service: group.group, meanPercent: 100 * mean(deviations), maxPercent: 100 * largest(deviations) };
  });
}

function scoreOf({ name, scale, groups }: BalanceTable, { weight = 1 }: Criterion, linear: boolean): CriterionScore {
  const deviations = absoluteDeviations(groups);
  const imbalance = sum(deviations, (deviation) => (linear ? deviation : deviation ** 2));
  return { name, scale, weight, imbalance, meanDeviation: mean(deviations), maxDeviation: largest(deviations) };
}

function noWork(): Workload {
  return { pairings: 0, nights: 0, flightMinutes: 0, crewMinutes: 0 };
}

function addTo(workload: Workload, pairing: Pairing): void {
  workload.pairings++;
  workload.nights += MEASURES.nights(pairing);
  workload.flightMinutes += pairing.flightMinutes;
  workload.crewMinutes += MEASURES.crewMinutes(pairing);
}

function deskTotals({ scenario, scored, desks }: Placement): DeskTotals[] {
  const staffing = staffingOf(scenario);
  const totals = scenario.desks.map(noWork);
  const services = new Map<string, { byDesk: Workload[]; byStaff: Map<readonly number[], Workload> }>();
  const newService = () => ({ byDesk: scenario.desks.map(noWork), byStaff: new Map() });
  scored.forEach((pairing, position) => {
    const { byDesk, byStaff } = entryOf(services, pairing.service, newService);
    addTo(entryOf(byStaff, staffing(pairing), noWork), pairing);
    const desk = desks[position];
    if (desk === undefined) return;
    addTo(byDesk[desk], pairing);
    addTo(totals[desk], pairing);
  });
  const sorted = [...services].sort(([one], [other]) => (one < other ? -1 : 1));
  return scenario.desks.map(({ id }, desk) => ({
    desk: id,
    ...totals[desk],
    services: sorted.map(([service, { byDesk, byStaff }]) => {
      // Absences count by the work that falls on their days, so that fair shares are nearly equal hours per attendant.
      const allWork = sum(byStaff.values(), ({ crewMinutes }) => crewMinutes || 1);
      const attendants = sum(byStaff, ([staff, { crewMinutes }]) => staff[desk] * ((crewMinutes || 1) / allWork));
      const hoursPerAttendant = attendants > 0 ? byDesk[desk].crewMinutes / 60 / attendants : null;
      return { service, attendants, ...byDesk[desk], hoursPerAttendant };
    }),
  }));
}

/** The paper's tables, whatever the criteria; then each criterion's score and each desk's totals. */
export function metricsOf(placement: Placement): CrewMetrics {
  const { scenario, plan, scored, moves } = placement;
  const [hours, nights, destinations, days] = DEFAULT_CRITERIA.map((criterion) => balanceTable(placement, criterion));
  const criteria = criteriaOf(scenario).map((criterion) =>
    scoreOf(balanceTable(placement, criterion), criterion, scenario.objective === "linear"),
  );
  return {
    assigned: scored.length,
    heldBack: new Set(plan.heldBack).size,
    moved: moves.length,
    hours: hoursByService(hours),
    nights: spreadOf(nights),
    destinations: spreadOf(destinations),
    days: spreadOf(days),
    criteria,
    desks: deskTotals(placement),
  };
}
