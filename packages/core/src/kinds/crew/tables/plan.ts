import { groupBy } from "../../../common/lists.ts";
import { knownIds } from "../../../tables/for-kinds/edited-plans.ts";
import { resultSheet, tickCell } from "../../../tables/for-kinds/to-sheet.ts";
import type { OutputSheet } from "../../../tables/sheet.ts";
import type { FoundTables } from "../../../tables/table.ts";
import { morningReport, type Planned } from "../planning/report.ts";
import type { CrewDetails, CrewMetrics } from "../result-schema.ts";
import type { CrewPlan, CrewScenario } from "../schema.ts";
import { type PlanRow, planTable } from "./columns.ts";

/** A row has a desk or is held back, never both. */
export function readPlan(tables: FoundTables, { pairings, desks }: CrewScenario): CrewPlan {
  const pairingOf = knownIds(
    tables,
    "pairing",
    pairings.map(({ id }) => id),
  );
  const deskOf = knownIds(
    tables,
    "desk",
    desks.map(({ id }) => id),
  );
  const rows = tables.rows(planTable);
  for (const row of rows) {
    if (row.heldBack && row.desk !== undefined)
      tables.fault(tables.placeOf(row, "desk"), "The pairing has a desk and is held back. Clear one of the two.");
  }
  const assignments = rows
    .filter(({ heldBack }) => !heldBack)
    .map((row) => tables.derive(row, { pairing: pairingOf(row), desk: deskOf(row) }));
  const heldBack = rows.filter((row) => row.heldBack).map(pairingOf);
  return { assignments, ...(heldBack.length > 0 && { heldBack }) } as CrewPlan;
}

const PAIRING_FACTS = ["date", "service", "destination", "flightMinutes", "crewSize", "night", "aircraftType"] as const;
const TOTALS = ["attendants", "pairings", "nights", "flightMinutes", "crewMinutes", "hoursPerAttendant"] as const;

/** The Plan, the morning report in three sheets, the totals of the Desks, and each desk's pairings by date. */
export function writeResult(
  scenario: CrewScenario,
  result: Partial<CrewPlan & CrewDetails & { metrics: CrewMetrics }>,
  last?: Planned,
): OutputSheet[] {
  const { assignments = [], heldBack = [], metrics } = result;
  const { data, moves, balance } = morningReport({ scenario, plan: { assignments, heldBack } }, last);
  const pairings = new Map(scenario.pairings.map((pairing) => [pairing.id, pairing]));
  const rows: PlanRow[] = [...assignments, ...heldBack.map((pairing) => ({ pairing, heldBack: true }))];
  const planRows = rows.map(({ pairing, desk, heldBack }) => ({
    ...pairings.get(pairing),
    pairing,
    desk,
    heldBack: tickCell(heldBack),
    pinned: tickCell(pairings.get(pairing)?.pinned),
  }));
  const moveRows = moves.map((move) => ({ ...move.pairing, ...move, pairing: move.pairing.id }));
  const balanceRows = balance.map(({ name, scale, last, before, after }) => {
    const inUnit = (worst: number): number => Number((scale === "relative" ? 100 * worst : worst).toFixed(2));
    const worst = { lastPlan: last && inUnit(last), withoutMoves: inUnit(before), thisPlan: inUnit(after) };
    return { worstDeviation: name, unit: scale === "relative" ? "percent" : "units", ...worst };
  });
  const totals = (metrics?.desks ?? []).flatMap(({ desk, services }) =>
    services.map((service) => ({ desk, ...service })),
  );
  const byDate = planRows.toSorted((a, b) => (a.date ?? "").localeCompare(b.date ?? ""));
  const byDesk = groupBy(byDate, ({ desk }) => desk);
  return [
    resultSheet("Plan", planRows, ["pairing", "desk", "heldBack", ...PAIRING_FACTS]),
    resultSheet("Changes", moveRows, ["pairing", "from", "to", ...PAIRING_FACTS, "why"]),
    resultSheet("Desks", totals, ["desk", "service", ...TOTALS]),
    resultSheet("Data changes", data, ["what", "subject", "detail"]),
    resultSheet("Balance", balanceRows, ["worstDeviation", "unit", "lastPlan", "withoutMoves", "thisPlan"]),
    ...scenario.desks.map(({ id }) => resultSheet(id, byDesk.get(id) ?? [], ["pairing", ...PAIRING_FACTS, "pinned"])),
  ];
}
