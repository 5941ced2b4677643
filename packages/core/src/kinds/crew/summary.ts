import { counted, formatNumber, formatTable } from "../../common/format.ts";
import type { KindResult } from "../../result.ts";
import type { CrewDetails, CrewMetrics, CriterionScore } from "./result-schema.ts";
import type { CrewPlan, CrewScenario } from "./schema.ts";

const MOVES_SHOWN = 10;

/** A deviation as people read it: in percent of the share, or in the measure's own units. */
export function formatDeviation(deviation: number, scale: CriterionScore["scale"]): string {
  return scale === "relative" ? `${(100 * deviation).toFixed(2)}%` : deviation.toFixed(2);
}

function deskTable({ desks }: CrewMetrics): string[] {
  return formatTable([
    ["Desk", "pairings", "nights", ...desks[0].services.map(({ service }) => `${service} h/attendant`)],
    ...desks.map(({ desk, pairings, nights, services }) => [
      desk,
      formatNumber(pairings),
      formatNumber(nights),
      ...services.map(({ hoursPerAttendant }) => hoursPerAttendant?.toFixed(2) ?? "-"),
    ]),
  ]);
}

function fairnessTable(metrics: CrewMetrics, ownCriteria: boolean): string[] {
  return formatTable([
    ["Fairness", "mean", "worst"],
    ...metrics.hours.map(({ service, meanPercent, maxPercent }) => [
      `hours off share, ${service}`,
      `${meanPercent.toFixed(2)}%`,
      `${maxPercent.toFixed(2)}%`,
    ]),
    ...(["nights", "destinations", "days"] as const).map((table) => [
      `spread of ${table}`,
      metrics[table].meanSpread.toFixed(2),
      formatNumber(metrics[table].maxSpread),
    ]),
    ...(ownCriteria ? metrics.criteria : []).map(({ name, scale, meanDeviation, maxDeviation }) => [
      `off share, ${name}`,
      formatDeviation(meanDeviation, scale),
      formatDeviation(maxDeviation, scale),
    ]),
  ]);
}

/** The lines of a summary that are particular to crew. */
export function summarize(
  scenario: CrewScenario,
  result: KindResult<"crew", CrewPlan, CrewMetrics, CrewDetails>,
): string[] {
  const metrics = result.metrics as CrewMetrics;
  const { moves = [], orders = [], boundGivenHeldBack } = result;
  const of = scenario.month === undefined ? "" : ` of ${scenario.month}`;
  const counts = `${formatNumber(metrics.moved)} moved, ${formatNumber(metrics.heldBack)} held back`;
  return [
    `${counted(metrics.assigned, "pairing")}${of} on ${counted(metrics.desks.length, "desk")}; ${counts}`,
    ...(boundGivenHeldBack === undefined
      ? []
      : [`No plan that holds back the same pairings scores under ${formatNumber(boundGivenHeldBack)}`]),
    ...deskTable(metrics),
    ...fairnessTable(metrics, scenario.criteria !== undefined),
    ...orders.map(({ order, name, objective }) => `Order ${order} (${name}): ${formatNumber(objective)}`),
    ...moves.slice(0, MOVES_SHOWN).map(({ pairing, from, to }) => `Move ${pairing} from ${from} to ${to}`),
    ...(moves.length > MOVES_SHOWN ? [`... and ${counted(moves.length - MOVES_SHOWN, "more move")}`] : []),
  ];
}
