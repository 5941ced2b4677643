import { mention } from "../option-names.ts";
import { listSome, type Report, refuse } from "../report.ts";
import { placeIn, type Sheet } from "../sheet.ts";
import type { Table } from "../table.ts";
import { HEADER_NEEDED, opensWithData, toCandidate } from "./candidate.ts";
import { ColumnMap } from "./column-map.ts";
import { type Fit, type Fits, fitTable, lacksSign } from "./fit.ts";
import { fold } from "./fold.ts";

function unknownHeaders({ sheet, headers, matches, matched }: Fit): string[] {
  if (matched > 0) return headers.flatMap((header, index) => (header && !matches[index] ? header.text : []));
  const widest = sheet.rows.slice(0, 10).reduce((best, row) => (row.cells.length > best.cells.length ? row : best));
  return widest.cells.filter((cell) => typeof cell === "string");
}

/** Says what keeps a sheet from being the table that it most resembles. */
function reportMissingColumns(fit: Fit, report: Report, remedy?: string): void {
  const { sheet, table, headerAt, matched, missing } = fit;
  if (opensWithData(sheet) && matched < 2) {
    report.fault(placeIn(sheet, sheet.rows[0].number), `This row holds data. ${HEADER_NEEDED}`);
    return;
  }
  const unknown = unknownHeaders(fit);
  const headers = unknown.length > 0 ? ` Unknown headers: ${listSome(unknown, 12)}.` : "";
  const field = matched > 0 && Object.hasOwn(table.columns, missing[0]) ? missing[0] : "id";
  const advice = `${headers} ${remedy ?? `Add or rename the column, or name it with ${mention("map", `Header=${field}`)}.`}`;
  if (matched === 0) report.fault(placeIn(sheet), `No table was recognised.${advice}`, "map");
  else {
    const place = placeIn(sheet, sheet.rows[headerAt].number);
    const lacking = missing.map((each) => [each, table.columns[each]?.or].filter(Boolean).join(" or "));
    report.fault(place, `This looks like the ${table.name} table, but it lacks ${lacking.join(", ")}.${advice}`, "map");
  }
}

/** A workbook holds notes and sums beside its tables. A sheet that is nearly a table is a mistake, though. */
function isSideSheet({ sheet, table, headers, matched, missing, named }: Fit): boolean {
  if (sheet.name === undefined || (named && matched > 0)) return false;
  if (missing.length > 0) return matched < 3 || missing.length > 1;
  // One known header among several says little. A matrix has no more than one, so there only a bare "id" is doubted.
  const doubtful = table.matrix === undefined || headers.some((header) => header?.folded === "id");
  return matched === 1 && headers.filter(Boolean).length > 2 && doubtful;
}

/** The table that a sheet has all the columns of, but that it does not say it is. */
function unsignedAdvice(fits: readonly Fit[]): string {
  const [fit] = fits
    .filter((each) => lacksSign(each) && each.missing.length === 0)
    .sort((a, b) => b.matched - a.matched);
  return fit ? ` If it is the ${fit.table.name} table, put "${fit.table.name}" in its name.` : "";
}

const UNNAMED_SHEET = /^(sheet|tabelle|feuil|hoja|foglio|planilha|folha|лист) ?\d*$/i;

/** A sheet whose name does not bear out its headers may be no table at all. The user is told, also with its first fault. */
function reportDoubtful(chosen: readonly Fit[], mainTables: readonly Table[], report: Report): void {
  for (const fit of chosen) {
    const { sheet, table, named } = fit;
    const alone = !chosen.some((other) => other !== fit && other.table === table);
    if (sheet.name === undefined || named || (alone && mainTables.includes(table))) continue;
    const sentence = `The sheet was taken for the ${table.name} table by its headers. If it is something else, leave it out with ${mention("skip", sheet.name)}.`;
    report.remark(placeIn(sheet), sentence);
    if (!UNNAMED_SHEET.test(sheet.name)) report.assume(placeIn(sheet), "sheetByHeaders", sentence);
  }
}

/**
 * The table that each sheet is. Sheets of a workbook that are none are left out, and reported.
 * @throws InputError if a file is no table, could be two, or if none is a main table
 */
export function chooseTables(fits: Fits, mainTables: readonly Table[], report: Report): Fit[] {
  const isMain = ({ table, missing }: Fit): boolean => mainTables.includes(table) && missing.length === 0;
  const hasMain = fits.some(([best]) => isMain(best));
  const chosen: Fit[] = [];
  for (const ranked of fits) {
    // Flights with a crew column are still the flights, even in a file that is named after the crews.
    const main = hasMain || ranked[0].table.signs === undefined ? undefined : ranked.find(isMain);
    const [best, second] = main ? [main] : ranked;
    const { sheet } = best;
    const place = placeIn(sheet);
    if (fits.length > 1 && isSideSheet(best)) {
      const why = opensWithData(sheet) ? "It has no header row" : "It is none of the tables";
      report.assume(place, "ignoredSheet", `${why}, and was left out.${unsignedAdvice(ranked)}`);
    } else if (best.missing.length > 0) {
      const skip =
        sheet.name !== undefined && fits.length > 1
          ? ` If it is no table, leave it out with ${mention("skip", sheet.name)}.`
          : "";
      report.remark(place, (unsignedAdvice(ranked) + skip).trim());
      reportMissingColumns(best, report);
    } else if (second?.score !== best.score) chosen.push(best);
    else {
      const [one, other] = [best.table.name, second.table.name];
      report.fault(
        place,
        `Its headers suit both the ${one} and the ${other} table. Put "${one}" or "${other}" in its name.`,
      );
    }
  }
  report.throwFaults();
  reportDoubtful(chosen, mainTables, report);
  if (chosen.some(({ table }) => mainTables.includes(table))) return chosen;

  const unused = (fit: Fit): boolean => fit.matched > 1 || !chosen.some(({ sheet }) => sheet === fit.sheet);
  const [nearest] = fits
    .flat()
    .filter((fit) => mainTables.includes(fit.table) && fit.missing.length > 0 && unused(fit))
    .sort((a, b) => b.score - a.score);
  if (nearest !== undefined) reportMissingColumns(nearest, report);
  report.throwFaults();
  const [{ name, columns }] = mainTables;
  const required = Object.keys(columns).filter((field) => columns[field].required);
  return refuse({}, `The ${name} table is missing. Add one with the columns ${required.join(", ")}.`);
}

/**
 * The sheet that holds the plan, and those named after its `parts`. The other sheets of an export are views of it.
 * @throws InputError if there is none, or more than one
 */
export function choosePlanSheets(
  sheets: readonly Sheet[],
  planTable: Table,
  parts: readonly Table[],
  report: Report,
): Fit[] {
  const namedAfter = (table: Table): Sheet[] => sheets.filter(({ name = "" }) => fold(name) === fold(table.name));
  const partFits = parts.flatMap((part) =>
    namedAfter(part).map((sheet) => fitTable(toCandidate(sheet), part, ColumnMap.NONE)),
  );
  for (const fit of partFits)
    if (fit.missing.length > 0) reportMissingColumns(fit, report, "Add or rename the column.");
  const titled = namedAfter(planTable);
  const fits = (titled.length === 1 ? titled : sheets)
    .map((sheet) => fitTable(toCandidate(sheet), planTable, ColumnMap.NONE))
    .sort((a, b) => b.score - a.score);
  const whole = fits.filter(({ missing }) => missing.length === 0);
  if (whole.length === 0) reportMissingColumns(fits[0], report, "Add or rename the column.");
  if (whole.length > 1) {
    const names = listSome(whole.map(({ sheet }) => sheet.name));
    refuse({ file: sheets[0].file }, `The sheets ${names} could each be the plan. Name the whole plan's sheet "Plan".`);
  }
  report.throwFaults();
  if (sheets.length > 1) {
    const withParts = partFits.length > 0 ? `, with ${listSome(partFits.map(({ sheet }) => sheet.name))}` : "";
    report.assume(
      placeIn(whole[0].sheet),
      "planSheet",
      `This is the plan${withParts}. Changes made on other sheets do not count.`,
    );
  }
  return [whole[0], ...partFits];
}
