import { InputError, quote } from "../../input/faults.ts";
import { type KindName, kindNames, kindOf, type Scenario } from "../../kinds.ts";
import { parseScenario } from "../../parse.ts";
import { parseIsoDay } from "../cells/calendar.ts";
import { timezonesTable } from "../common-tables.ts";
import type { ReadOptions } from "../options.ts";
import { chooseTables, type Fits, fitSheets, scoreKind } from "../recognise/choose-tables.ts";
import { ColumnMap } from "../recognise/column-map.ts";
import { type Fit, toCandidate } from "../recognise/fit.ts";
import { fold } from "../recognise/headers.ts";
import { type Report, refuse } from "../report.ts";
import { TablesReader } from "../rows/tables-reader.ts";
import { type Place, placeIn, type Sheet } from "../sheet.ts";
import type { SomeKindTables, Values } from "../table.ts";
import { commonSettings, fitSettings, listSettings, type Setting, settingsTable } from "./settings.ts";

interface Contender {
  kind: KindName;
  described: SomeKindTables;
  fits: Fits;
}

/** The kind that the user names, or else the one whose tables the headers suit best. */
function chooseKind(contenders: Contender[], written: Setting[], options: ReadOptions, report: Report): Contender {
  const stated = written.findLast(({ name, value }) => fold(name) === "kind" && value);
  const named = options.kind ?? (stated && fold(String(stated.value)));
  if (named !== undefined) {
    const place = stated ? placeIn(stated.sheet, stated.row) : {};
    return (
      contenders.find(({ kind }) => kind === named) ??
      refuse(place, `${quote(stated?.value)} is not a kind. Use one of ${kindNames.join(", ")}.`)
    );
  }
  const score = ({ fits, described }: Contender): number => scoreKind(fits, described.mainTables);
  const [best, second] = contenders.toSorted((a, b) => score(b) - score(a));
  if (second !== undefined && score(best) - score(second) < 0.001) {
    chooseTables(best.fits, best.described.mainTables, report);
    refuse({}, `The headers suit both ${best.kind} and ${second.kind}. Choose with --kind.`, "kind");
  }
  return best;
}

function readTimezones(reading: TablesReader, fits: readonly Fit[], report: Report): void {
  reading.read(fits);
  report.throwFaults();
  for (const row of reading.rows(timezonesTable)) {
    const place = reading.placeOf(row, "timezone");
    const earlier = reading.timeDefaults.airportZones.get(row.airport);
    if (earlier && earlier.name !== row.timezone)
      report.fault(place, `${quote(row.airport)} already has the zone ${earlier.name}.`);
    // A workbook keeps +3 as a number.
    reading.setZone(row.timezone.replace(/^(?=\d)/, "+"), place, row.airport);
  }
}

/** Reads the settings that say how to read times, and takes them out of `settings`. */
function readDefaults(reading: TablesReader, settings: Map<string, Fit>, options: ReadOptions): void {
  for (const field of ["timezone", "date"] as const) {
    const fit = settings.get(field);
    if (fit === undefined) continue;
    settings.delete(field);
    const [[row]] = reading.read([fit]);
    const [value, place] = [row[field] as string | undefined, reading.placeOf(row)];
    if (value === undefined || value === options[field]) continue;
    if (options[field] !== undefined)
      reading.assume(place, `overruled-${field}`, `--${field} ${options[field]} takes the place of ${quote(value)}.`);
    else if (field === "timezone") reading.setZone(value, place);
    else reading.timeDefaults.defaultDay = parseIsoDay(value);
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
  const all = await Promise.all(kindNames.map(async (kind) => ({ kind, described: await kindOf({ kind }).tables() })));
  const candidates = sheets.map(toCandidate);
  const map = new ColumnMap(options.map, candidates, [
    settingsTable,
    ...all.flatMap(({ described }) => described.tables),
  ]);
  const contenders = all.map((each) => ({
    ...each,
    fits: fitSheets(candidates, [settingsTable, ...each.described.tables], map),
  }));
  // The settings table is the same for every kind, and may name the kind.
  const settingsFits = contenders[0].fits
    .map(([best]) => best)
    .filter(({ table, missing }) => table === settingsTable && missing.length === 0);
  const written = listSettings(settingsFits, options.set, report);
  const { kind, described, fits } = chooseKind(contenders, written, options, report);
  const chosen = chooseTables(fits, described.mainTables, report);
  if ((options.firstDay ?? options.lastDay) !== undefined && !described.tables.some(({ day }) => day)) {
    refuse({}, `--first-day and --last-day do not apply to ${kind}.`, "firstDay");
  }

  const reading = new TablesReader(options, map, report);
  const settings = fitSettings(written, { ...commonSettings, ...described.settings }, report);
  settings.delete("kind");
  readDefaults(reading, settings, options);
  readTimezones(
    reading,
    chosen.filter(({ table }) => table.name === timezonesTable.name),
    report,
  );
  reading.read(chosen.filter(({ table }) => table !== settingsTable && table.name !== timezonesTable.name));
  const settingRows = reading.read([...settings.values()]).flat();
  reading.timeDefaults.checkUndated(report);
  report.throwFaults();

  if (described.mainTables.every((table) => reading.rows(table).length === 0)) {
    report.assume({}, "noRows", `The ${described.mainTables[0].name} table has no rows.`);
  }
  const lists = described.read(reading);
  const scenario: Values = { kind };
  const settingPlaces = new Map<string, Place>();
  for (const row of settingRows) {
    for (const [path, value] of Object.entries(row)) {
      const [field, inner] = path.split(".");
      const place = reading.placeOf(row, path);
      if ((lists as Values)[field] !== undefined) report.fault(place, `${field} has a table too. Keep one of the two.`);
      scenario[field] = inner === undefined ? value : { ...(scenario[field] as object), [inner]: value };
      settingPlaces.set(`/${path.replace(".", "/")}`, place);
    }
  }
  for (const [field, value] of Object.entries(lists)) if (value !== undefined) scenario[field] = value;
  report.throwFaults();
  reading.account(described.tables);
  try {
    return parseScenario(scenario);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const faults = error.faults.map(({ pointer, detail }) => {
      const setting = pointer.slice(1).replace("/", ".");
      const unset = Object.hasOwn(described.settings, setting) && !settingPlaces.has(pointer);
      return {
        pointer,
        detail: unset ? `${detail} Give --set ${setting}=VALUE, or put it in the settings table.` : detail,
      };
    });
    return reading.blame(scenario, faults, (pointer) => settingPlaces.get(pointer));
  }
}
