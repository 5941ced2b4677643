// What a plan loses when someone edits it in a spreadsheet, and the scenario can give back.
import { groupBy } from "../../common/lists.ts";
import { fromMinute, type Time, toMinute } from "../../common/time.ts";
import { quote } from "../../input/faults.ts";
import { textCell } from "../sheet.ts";
import type { FoundTables } from "../table.ts";

/** What is left of an id once a spreadsheet has taken it for a number, or trimmed it. */
const withoutPadding = (id: string): string => textCell(id)?.replace(/^0+(?=\d+$)/, "") ?? "";

/** Reads a plan's column of ids as the scenario's: "42" is "0042" if no other id could be meant. */
export function knownIds<Field extends string>(
  tables: FoundTables,
  field: Field,
  ids: Iterable<string>,
): <Row extends { [Key in Field]?: string }>(row: Row) => Row[Field] {
  const exact = new Set(ids);
  const byUnpadded = groupBy(exact, withoutPadding);
  return (row) => {
    const given = row[field];
    const meant = given === undefined || exact.has(given) ? undefined : byUnpadded.get(withoutPadding(given));
    if (meant?.length !== 1) return given;
    tables.assume(
      tables.placeOf(row, field),
      "restoredIds",
      `${quote(given)} was read as ${quote(meant[0])}, and so were ids like it.`,
    );
    return meant[0] as typeof given;
  };
}

/** The end of what takes `minutes`, in the style of its `start`, if both are known. */
export function endOf(start: Time | undefined, minutes: number | undefined): Time | undefined {
  if (start === undefined || minutes === undefined) return undefined;
  return fromMinute(toMinute(start) + minutes, typeof start === "string");
}
