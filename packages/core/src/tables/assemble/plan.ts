import { InputError } from "../../input/faults.ts";
import { kindOf, type Plan, type Scenario } from "../../kinds.ts";
import { parsePlan } from "../../parse.ts";
import type { ReadOptions } from "../options.ts";
import { faultMisfit } from "../recognise/choose-tables.ts";
import { ColumnMap } from "../recognise/column-map.ts";
import { fitTable, toCandidate } from "../recognise/fit.ts";
import { fold } from "../recognise/headers.ts";
import { listSome, type Report, refuse } from "../report.ts";
import { TablesReader } from "../rows/tables-reader.ts";
import { placeIn, type Sheet } from "../sheet.ts";

/**
 * Reads the sheet that holds the whole plan. The other sheets of an export are views of it.
 * @throws InputError with each fault at its file, row and column
 */
export async function planFromSheets(
  sheets: readonly Sheet[],
  scenario: Scenario,
  options: ReadOptions,
  report: Report,
): Promise<Plan> {
  const described = await kindOf(scenario).tables();
  const { planTable } = described;
  const titled = sheets.filter(({ name = "" }) => fold(name) === planTable.name);
  const candidates = (titled.length === 1 ? titled : sheets).map(toCandidate);
  // The `map` option speaks of the scenario's files.
  const map = new ColumnMap([], candidates, [planTable]);
  const fits = candidates.map((candidate) => fitTable(candidate, planTable, map)).sort((a, b) => b.score - a.score);
  const whole = fits.filter(({ missing }) => missing.length === 0);
  if (whole.length === 0) faultMisfit(fits[0], report, "Add or rename the column.");
  if (whole.length > 1) {
    const names = listSome(whole.map(({ sheet }) => sheet.name));
    refuse({ file: sheets[0].file }, `The sheets ${names} could each be the plan. Name the whole plan's sheet "Plan".`);
  }
  report.throwFaults();
  if (sheets.length > 1)
    report.assume(placeIn(whole[0].sheet), "planSheet", "This is the plan. Changes made on other sheets do not count.");

  const reading = new TablesReader(options, map, report);
  reading.read(whole);
  reading.timeDefaults.checkUndated(report);
  report.throwFaults();
  const plan = described.readPlan(reading, scenario);
  report.throwFaults();
  reading.account([planTable]);
  try {
    return parsePlan(plan, scenario);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return reading.blame(plan, error.faults, () => undefined);
  }
}
