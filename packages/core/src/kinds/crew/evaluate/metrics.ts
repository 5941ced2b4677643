import { groupBy, largest, sum } from "../../../common/lists.ts";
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

function workloadOf(pairings: Pairing[]): Workload {
  return {
    pairings: pairings.length,
    nights: sum(pairings, MEASURES.nights),
    flightMinutes: sum(pairings, MEASURES.flightMinutes),
    crewMinutes: sum(pairings, MEASURES.crewMinutes),
  };
}

function deskTotals({ scenario, scored, deskOf }: Placement): DeskTotals[] {
  const staffing = staffingOf(scenario);
  // Absences count by the work that falls on their days, so that fair shares are nearly equal hours per attendant.
  const allServices = Array.from(
    groupBy(scored, ({ service }) => service),
    ([service, pairings]) => {
      const days = Array.from(groupBy(pairings, staffing), ([staff, own]) => ({
        staff,
        work: sum(own, MEASURES.crewMinutes) || 1,
      }));
      const allWork = sum(days, ({ work }) => work);
      return {
        service,
        staff: scenario.desks.map((_, desk) => sum(days, ({ staff, work }) => staff[desk] * (work / allWork))),
      };
    },
  ).sort((one, other) => (one.service < other.service ? -1 : 1));
  const byDesk = groupBy(scored, deskOf);
  return scenario.desks.map(({ id }, desk) => {
    const pairings = byDesk.get(desk) ?? [];
    const byService = groupBy(pairings, ({ service }) => service);
    const services = allServices.map(({ service, staff }) => {
      const attendants = staff[desk];
      const workload = workloadOf(byService.get(service) ?? []);
      const hoursPerAttendant = attendants > 0 ? workload.crewMinutes / 60 / attendants : null;
      return { service, attendants, ...workload, hoursPerAttendant };
    });
    return { desk: id, ...workloadOf(pairings), services };
  });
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
