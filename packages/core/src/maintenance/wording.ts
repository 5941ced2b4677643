import { formatNumber } from "../common/format.ts";

/** Longer lists are cut short in a sentence; a note's `ids` has them all. */
const MAX_LISTED = 12;

/** "A, B and C", or "A, B, ... and 30 more". */
export function listed(names: readonly string[]): string {
  if (names.length > MAX_LISTED) {
    return `${names.slice(0, MAX_LISTED - 1).join(", ")} and ${formatNumber(names.length - MAX_LISTED + 1)} more`;
  }
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

/** "1 place", "2 places". */
export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}
