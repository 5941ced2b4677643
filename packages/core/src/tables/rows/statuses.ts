// A column that says whether a row still counts. Ignoring it would plan a flight, a check or a booking that is off.
import { quote } from "../../input/faults.ts";
import { yesOrNo } from "../cells/text.ts";
import { settingsTable, statusColumns, timezonesTable } from "../common-tables.ts";
import type { ColumnMap } from "../recognise/column-map.ts";
import type { RecognisedSheet } from "../recognise/fit.ts";
import { fold, foldAll } from "../recognise/fold.ts";
import type { Report } from "../report.ts";
import { type Cell, isMissing, type Place, placeIn, type SheetRow } from "../sheet.ts";
import type { SheetColumn } from "./layout.ts";

const OFF =
  /^(cancell?(ed|ad[oa])|annul|storniert|отмен[её]н|отмена|(cancel|cnl|cnld|cncl|cncld|canc|canx|cnx|cx|cxl|cxd|cxld|xld|xx|hx|deleted|void|voided|rejected|declined|denied|withdrawn|noop|notoperating)$)/;
const ON = new Set(
  foldAll(`scheduled, sched, sch, skd, planned, confirmed, approved, booked, ticketed, checked in, HK, OK, active, open, normal, operating,
    on time, delayed, late, estimated, expected, boarding, serviceable, in service, по расписанию, задержан, запланирован`),
);
/** They stand for "cancelled" in some systems, and for "confirmed" or a tick in others. */
const AMBIGUOUS = new Set(["c", "x"]);

function isOff(field: string, cell: Cell, place: Place, report: Report): boolean {
  if (field === "cancellationCode") return yesOrNo(cell) !== false;
  if (field === "cancelled") {
    const off = yesOrNo(cell) ?? (OFF.test(fold(String(cell))) || undefined);
    if (off === undefined) report.fault(place, `${quote(cell)} should be yes or no.`);
    return off === true;
  }
  const word = fold(String(cell));
  if (OFF.test(word)) return true;
  if (AMBIGUOUS.has(word))
    report.fault(
      place,
      `${quote(cell)} may or may not mean cancelled. Write the word out, or leave the column out with \`map\`.`,
      "map",
    );
  else if (!ON.has(word))
    report.assume(
      place,
      "unknownStatus",
      `The status ${quote(cell)} changes nothing: the row counts like any other. Only "cancelled" takes a row out.`,
      word.slice(0, 2),
    );
  return false;
}

/** The rows that one of a sheet's `spare` columns marks as cancelled, each with that cell, and the columns that were read. */
export function findCancelled(
  { sheet, table, headers }: RecognisedSheet,
  spare: readonly SheetColumn[],
  rows: readonly SheetRow[],
  map: ColumnMap,
  report: Report,
): { cancelled: Map<SheetRow, Place>; columns: SheetColumn[] } {
  const cancelled = new Map<SheetRow, Place>();
  const columns: SheetColumn[] = [];
  if (table === settingsTable || table.name === timezonesTable.name) return { cancelled, columns };
  for (const column of spare) {
    const header = headers[column.index];
    const field = header && map.match(header, statusColumns)?.field;
    if (field === undefined) continue;
    columns.push(column);
    for (const row of rows) {
      const cell = row.cells[column.index];
      const place = placeIn(sheet, row.number, column.header);
      if (!isMissing(cell) && isOff(field, cell, place, report)) cancelled.set(row, place);
    }
  }
  return { cancelled, columns };
}
