import { sum } from "../../common/lists.ts";
import { type KindName, kindNames, kindOf } from "../../kinds/index.ts";
import { settingsTable, statusColumns } from "../common-tables.ts";
import { mention } from "../option-names.ts";
import { type Report, refuse } from "../report.ts";
import type { Sheet } from "../sheet.ts";
import type { ScenarioTables } from "../table.ts";
import { toCandidate } from "./candidate.ts";
import { chooseTables } from "./choose-tables.ts";
import { ColumnMap } from "./column-map.ts";
import { type Fits, fitSheets } from "./fit.ts";
import { reshape, reshapedColumns } from "./reshape.ts";

/** A kind, and how well each sheet passes as each of its tables. */
export interface KindFit {
  kind: KindName;
  described: ScenarioTables;
  fits: Fits;
}

/**
 * Tries the sheets on the tables of every kind, under the user's `map` option.
 * @throws InputError if the option names what is not there
 */
export async function fitKinds(
  sheets: readonly Sheet[],
  mapOption: readonly string[] | undefined,
): Promise<{ kindFits: KindFit[]; map: ColumnMap }> {
  const kinds = await Promise.all(
    kindNames.map(async (kind) => ({ kind, described: (await kindOf({ kind }).tables()).scenario })),
  );
  const candidates = sheets.map(toCandidate);
  const map = new ColumnMap(mapOption, candidates, [
    settingsTable,
    reshapedColumns,
    statusColumns,
    ...kinds.flatMap(({ described }) => described.tables),
  ]);
  for (const candidate of candidates) reshape(candidate, map);
  const kindFits = kinds.map((each) => ({
    ...each,
    fits: fitSheets(candidates, [settingsTable, ...each.described.tables], map),
  }));
  return { kindFits, map };
}

function score({ fits, described }: KindFit): number {
  const hasMain = fits.some(([best]) => best.missing.length === 0 && described.mainTables.includes(best.table));
  return sum(fits, ([best]) => best.score) + (hasMain ? 0.5 : 0);
}

/** The kind that the user has `named`, or else all kinds, those whose tables the headers suit best first. */
export function rankKinds(kindFits: readonly KindFit[], named: KindName | undefined): KindFit[] {
  return kindFits.filter(({ kind }) => named === undefined || kind === named).sort((a, b) => score(b) - score(a));
}

/**
 * The best of `rankKinds`.
 * @throws InputError if two suit the headers equally
 */
export function chooseKind(kindFits: readonly KindFit[], named: KindName | undefined, report: Report): KindFit {
  const [best, second] = rankKinds(kindFits, named);
  if (second !== undefined && score(best) - score(second) < 0.001) {
    // Sheets that are no table at all tie too, and what they lack is of more use than the tie.
    chooseTables(best.fits, best.described.mainTables, report);
    refuse({}, `The headers suit both ${best.kind} and ${second.kind}. Choose with ${mention("kind")}.`, "kind");
  }
  return best;
}
