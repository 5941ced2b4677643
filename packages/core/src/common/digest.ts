import { createHash } from "node:crypto";

function sortFields(_field: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The same for values that differ only in the order of fields. Digests are stored, so the recipe never changes. */
export function digestOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value, sortFields)).digest("hex");
}
