import { quote } from "../../input/faults.ts";
import { listSome } from "../report.ts";
import type { FoundTables } from "../table.ts";

/** In each row's list of ids, splits "A320/A321" and "LIS OPO", unless the whole is known, as "Boeing 737" may be. */
export function splitLists<Field extends string>(
  tables: FoundTables,
  rows: readonly { [Key in Field]?: string[] }[],
  field: Field,
  known: ReadonlySet<string>,
): void {
  for (const row of rows) {
    const split = (item: string): string[] => {
      const parts = item.split(/[\s/]+/);
      if (known.has(item) || !parts.some((part) => known.has(part))) return [item];
      // "A320 F" may as well be one type, of which there is no aircraft.
      if (!parts.every((part) => known.has(part)))
        tables.assume(
          tables.placeOf(row, field),
          "splitList",
          `${quote(item)} was read as the list ${listSome(parts)}.`,
        );
      return parts;
    };
    if (row[field] !== undefined) row[field] = row[field].flatMap(split);
  }
}
