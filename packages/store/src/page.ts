import type { Page } from "@airside/client/types";
import { type SQL, type SQLWrapper, sql } from "drizzle-orm";

/** Which page of a list is wanted. */
export interface PageRequest {
  limit: number;
  /** The `next` of the page before. */
  cursor?: string;
}

/** The condition for the rows that follow a cursor, in a list by falling `seq`. */
export function pastCursor(seq: SQLWrapper, cursor: string | undefined): SQL | undefined {
  return cursor ? sql`${seq} < ${cursor}::bigint` : undefined;
}

/** Makes a page of up to `limit + 1` rows, newest first; the extra row only shows that more follow. */
export function toPage<Row extends { seq: number }, Item>(
  rows: Row[],
  limit: number,
  toItem: (row: Row) => Item,
): Page<Item> {
  return { items: rows.slice(0, limit).map(toItem), next: rows.length > limit ? String(rows[limit - 1].seq) : null };
}
