import type { ParsedTime } from "../cells/times.ts";
import type { SheetRow } from "../sheet.ts";
import type { Values } from "../table.ts";

/** A sheet's row as it is read into a table's fields. */
export interface TableRow {
  source: SheetRow;
  values: Values;
  /** Its times, with what other times need to know of them. */
  times: Record<string, ParsedTime>;
  /** The fields that could not be read. What rests on them would only fail again. */
  failed: string[];
  /** It is one of the copies of a row that holds on many days. */
  copy?: boolean;
  /** For such a copy, where no time has a date: its day, from 0. */
  undatedDay?: number;
}
