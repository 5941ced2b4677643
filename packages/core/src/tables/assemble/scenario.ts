import { type Fault, InputError } from "../../input/faults.ts";
import type { Scenario } from "../../kinds/index.ts";
import { parseScenario } from "../../parse.ts";
import { commonSettings, settingsTable, timezonesTable } from "../common-tables.ts";
import { mention } from "../option-names.ts";
import type { ReadOptions } from "../options.ts";
import { chooseKind, fitKinds } from "../recognise/choose-kind.ts";
import { chooseTables } from "../recognise/choose-tables.ts";
import { IS_A_RESULT, type Report, refuse } from "../report.ts";
import { TablesReader } from "../rows/tables-reader.ts";
import type { Place, Sheet } from "../sheet.ts";
import type { FoundTables, ScenarioTables, Values } from "../table.ts";
import { listSettings, settingSheets, statedKind } from "./settings.ts";
import { readAirportZones, readTimeSettings } from "./time-settings.ts";

const PREVIEW_ROWS = 5;

/** The kind's lists with the settings before them, and the place of each setting by its JSON pointer. */
function build(
  described: ScenarioTables,
  tables: FoundTables,
  settingRows: readonly Values[],
): { fields: Values; settingPlaces: Map<string, Place> } {
  if (described.mainTables.every((table) => tables.rows(table).length === 0))
    tables.assume({}, "noRows", `The ${described.mainTables[0].name} table has no rows.`);
  const lists = described.read(tables) as Values;
  const fields: Values = {};
  const settingPlaces = new Map<string, Place>();
  for (const row of settingRows) {
    for (const [path, value] of Object.entries(row)) {
      const [field, inner] = path.split(".");
      const place = tables.placeOf(row, path);
      if (lists[field] !== undefined) tables.fault(place, `${field} has a table too. Keep one of the two.`);
      fields[field] = inner === undefined ? value : { ...(fields[field] as object), [inner]: value };
      settingPlaces.set(`/${path.replace(".", "/")}`, place);
    }
  }
  for (const [field, value] of Object.entries(lists)) if (value !== undefined) fields[field] = value;
  return { fields, settingPlaces };
}

/** A fault in a setting that was not given also says how to give it. */
function adviseSetting({ pointer, detail }: Fault, { settings }: ScenarioTables, given: Map<string, Place>): Fault {
  const path = pointer.slice(1).replace("/", ".");
  if (!Object.hasOwn(settings, path) || given.has(pointer)) return { pointer, detail };
  return { pointer, detail: `${detail} Give ${mention("set", `${path}=VALUE`)}, or put it in the settings table.` };
}

/** A result's Plan would otherwise pass for a table of flights or pairings. */
function refuseResult(sheets: readonly Sheet[]): void {
  for (const { file, rows } of sheets) {
    const items = rows.slice(0, 10).map(({ cells }) => cells[0]);
    if (["item", "kind", "algorithm", "status"].every((item) => items.includes(item))) refuse({ file }, IS_A_RESULT);
  }
}

/**
 * Builds a scenario from sheets of any format.
 * @throws InputError with each fault at its file, row and column
 */
export async function scenarioFromSheets(
  sheets: readonly Sheet[],
  options: ReadOptions,
  report: Report,
): Promise<Scenario> {
  refuseResult(sheets);
  const { kindFits, map } = await fitKinds(sheets, options.map);
  // The settings table is the same for every kind, and may name the kind.
  const written = listSettings(kindFits[0].fits, options.set, report);
  const { kind, described, fits } = chooseKind(kindFits, options.kind ?? statedKind(written), report);
  const chosen = chooseTables(fits, described.mainTables, report);
  if ((options.firstDay ?? options.lastDay) !== undefined && !described.tables.some(({ day }) => day))
    refuse({}, `${mention("firstDay")} and ${mention("lastDay")} do not apply to ${kind}.`, "firstDay");

  const reader = new TablesReader(options, map, report);
  const settings = settingSheets(written, { ...commonSettings, ...described.settings }, report);
  settings.delete("kind");
  readTimeSettings(reader, settings, options);
  const zoneSheets = chosen.filter(({ table }) => table.name === timezonesTable.name);
  readAirportZones(reader, zoneSheets, report);
  await reader.timeDefaults.loadAirportZones(chosen);
  reader.read(chosen.filter((sheet) => sheet.table !== settingsTable && !zoneSheets.includes(sheet)));
  const settingRows = reader.read([...settings.values()]);
  reader.timeDefaults.checkUndated(report);
  report.throwFaults();
  for (const table of described.mainTables) reader.checkChosenDays(table);

  const { fields, settingPlaces } = build(described, reader, settingRows);
  report.throwFaults();
  reader.reportTables(described.tables);
  try {
    const scenario = parseScenario({ kind, ...fields });
    const preview = described.preview?.(scenario, PREVIEW_ROWS);
    if (preview?.rows.length) report.understanding.preview = preview;
    return scenario;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const faults = error.faults.map((fault) => adviseSetting(fault, described, settingPlaces));
    return reader.throwAtCells(fields, faults, settingPlaces);
  }
}
