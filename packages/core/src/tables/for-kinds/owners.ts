import { quote, suggester } from "../../input/faults.ts";
import type { FoundTables } from "../table.ts";

/** Finds the entry that a row of a side table names in its column `field`, and reports a name that none has. */
export function ownerOf<Field extends string, Owner extends { id: string }>(
  tables: FoundTables,
  field: Field,
  owners: readonly Owner[],
  plural = `${field}s`,
): (row: Record<Field, string>) => Owner | undefined {
  const byId = new Map(owners.map((owner) => [owner.id, owner]));
  const suggest = suggester(byId.keys());
  return (row) => {
    const id = row[field];
    if (id !== undefined && !byId.has(id))
      tables.fault(tables.placeOf(row, field), `${quote(id)} is not among the ${plural}.${suggest(id)}`);
    return byId.get(id);
  };
}
