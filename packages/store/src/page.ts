import type { Page } from "@airside/client/types";

export interface PageRequest {
  limit: number;
  /** The `next` of the page before. */
  cursor?: string;
}

/** Makes a page of up to `limit + 1` rows, newest first; the extra row only shows that more follow. */
export function toPage<Row extends { seq: number }, Item>(
  rows: Row[],
  limit: number,
  toItem: (row: Row) => Item,
): Page<Item> {
  return { items: rows.slice(0, limit).map(toItem), next: rows.length > limit ? String(rows[limit - 1].seq) : null };
}
