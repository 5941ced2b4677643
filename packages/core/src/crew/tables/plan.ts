import { groupBy } from "../../common/lists.ts";
import { knownIds } from "../../tables/for-kinds/known-ids.ts";
import { type ResultColumns, resultSheet } from "../../tables/for-kinds/to-sheet.ts";
import type { OutputSheet } from "../../tables/sheet.ts";
import type { FoundTables, Table } from "../../tables/table.ts";
import type { CrewDetails, CrewMetrics } from "../result-schema.ts";
import type { CrewPlan, CrewScenario } from "../schema.ts";
import { DESK, PAIRING } from "./scenario.ts";

interface PlanRow {
  pairing: string;
  desk?: string;
  heldBack?: boolean;
}

export const planTable: Table<PlanRow> = {
  name: "plan",
  columns: {
    pairing: { type: "text", required: true, names: `${PAIRING}, id` },
    desk: { type: "text", required: "header", names: DESK },
    heldBack: { type: "boolean", names: "отложена" },
  },
};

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

export function writeResult(
  scenario: CrewScenario,
  result: Partial<CrewPlan & CrewDetails & { metrics: CrewMetrics }>,
): OutputSheet[] {
  const { assignments = [], heldBack = [], moves = [], metrics } = result;
  const pairings = new Map(scenario.pairings.map((pairing) => [pairing.id, pairing]));
  const facts: ResultColumns<{ pairing: string }> = Object.fromEntries(
    (["date", "service", "destination", "flightMinutes", "crewSize", "night", "aircraftType"] as const).map((field) => [
      field,
      ({ pairing }: { pairing: string }) => pairings.get(pairing)?.[field],
    ]),
  );
  const dateOf = ({ pairing }: PlanRow): string => pairings.get(pairing)?.date ?? "";
  const byDesk = groupBy(
    assignments.toSorted((a, b) => dateOf(a).localeCompare(dateOf(b))),
    ({ desk }) => desk,
  );
  const totals = (metrics?.desks ?? []).flatMap(({ desk, services }) =>
    services.map((service) => ({ desk, ...service })),
  );
  return [
    resultSheet<PlanRow>("Plan", [...assignments, ...heldBack.map((pairing) => ({ pairing, heldBack: true }))], {
      pairing: (row) => row.pairing,
      desk: (row) => row.desk,
      heldBack: (row) => (row.heldBack ? "yes" : undefined),
      ...facts,
    }),
    resultSheet("Changes", moves, {
      pairing: (move) => move.pairing,
      from: (move) => move.from,
      to: (move) => move.to,
      ...facts,
    }),
    resultSheet("Desks", totals, {
      desk: (total) => total.desk,
      service: (total) => total.service,
      attendants: (total) => total.attendants,
      pairings: (total) => total.pairings,
      nights: (total) => total.nights,
      flightMinutes: (total) => total.flightMinutes,
      crewMinutes: (total) => total.crewMinutes,
      hoursPerAttendant: (total) => total.hoursPerAttendant ?? undefined,
    }),
    ...scenario.desks.map(({ id }) =>
      resultSheet(id, byDesk.get(id) ?? [], { pairing: (row) => row.pairing, ...facts }),
    ),
  ];
}
