/** With commas between thousands, and at most two decimals. Starting `Intl` would take a tenth of a small solve's time. */
export function formatNumber(value: number): string {
  // Fifteen digits drop the error of the product, so that 1.005 is rounded up.
  const size = Number.isInteger(value)
    ? Math.abs(value)
    : Math.round(Number(Math.abs(100 * value).toPrecision(15))) / 100;
  return `${value < 0 && size > 0 ? "-" : ""}${size}`.replace(/(?<=\d)(?=(\d{3})+(?!\d))/g, ",");
}

/** A gap in percent, rounded up, so that "within 0.01% of optimal" never claims more than was proved. */
export function formatGap(gap: number): string {
  return `${formatNumber(Math.ceil(1e4 * Math.max(0, gap)) / 100)}%`;
}

/** Users' text without the control characters that a terminal would obey. */
export function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, "\uFFFD");
}

/** Rows as aligned lines: the first column to the left, the others to the right. */
export function formatTable(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  return rows.map((row) =>
    row
      .map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])))
      .join("  ")
      .trimEnd(),
  );
}

/** Longer lists are cut short in a sentence; a note's `ids` has them all. */
const MAX_LISTED = 8;

/** "A, B and C", or "A, B, ... and 30 more". */
export function listed(names: readonly string[]): string {
  if (names.length > MAX_LISTED) {
    return `${names.slice(0, MAX_LISTED - 1).join(", ")} and ${formatNumber(names.length - MAX_LISTED + 1)} more`;
  }
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

/** "1 place", "2 places". `plural` is for nouns such as "itinerary" and "aircraft". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}
