/** How a bar is drawn. Each look differs in outline, pattern or icon as well as in colour; see `bars.css`. */
export type Look =
  | "usual"
  | "past"
  | "late"
  | "moved"
  | "moved-late"
  | "ferry"
  | "planned"
  | "given-away"
  | "cancelled"
  | "maintenance"
  | "limit"
  | "blocked";

export type Grade = 1 | 2 | 3 | 4;

export interface Bar {
  look: Look;
  start: number;
  end: number;
  label: string;
  /** Stays when the bar is too narrow for its label as well: "+45". */
  mark?: string;
  /** How late a late bar is, from slightly to badly. */
  grade?: Grade;
  pinned?: boolean;
  /** Set if it can be moved by hand: the earliest that it may start. */
  earliest?: number;
  /** Its tooltip and its name. On a bar that can be chosen it opens with the label and the mark, for voice control. */
  description: string;
  /** What choosing the bar selects. A bar without a subject is only drawn. */
  subject?: string;
  /** Drawn, and lit when its subject is selected, but another bar stands for that subject. */
  echo?: boolean;
  /** Written in the gap that follows, if it fits: the airport where the aircraft waits. */
  after?: { text: string; until: number };
  /** Further words that a search should find it by. */
  keywords?: string;
}

export interface Row {
  label: string;
  note: string;
  bars: Bar[];
  /** Set if bars can be moved onto it: whose row it is. */
  target?: string;
}

/** A place on a timeline. */
export interface Cursor {
  row: number;
  bar: Bar;
}

/** Whether the keyboard stops at the bar, as the one that stands for its subject. */
export function isChoosable(bar: Bar): boolean {
  return bar.subject !== undefined && !bar.echo;
}

/** Where the bar that stands for `subject` is. */
export function locate(rows: Row[], subject: string): Cursor | undefined {
  for (const [row, { bars }] of rows.entries()) {
    const bar = bars.find((candidate) => candidate.subject === subject && !candidate.echo);
    if (bar !== undefined) return { row, bar };
  }
  return undefined;
}

function choosable(row: Row): Bar[] {
  return row.bars.filter(isChoosable).sort((a, b) => a.start - b.start);
}

/** The bar nearest to `minute` in the first row that has one, from row `from` on in the direction of `step`. */
export function nearest(rows: Row[], from: number, step: 1 | -1, minute: number): Cursor | undefined {
  for (let row = from; row >= 0 && row < rows.length; row += step) {
    const [bar] = choosable(rows[row]).sort((a, b) => Math.abs(a.start - minute) - Math.abs(b.start - minute));
    if (bar !== undefined) return { row, bar };
  }
  return undefined;
}

/** Where a key takes the cursor: nowhere new at an edge, and undefined if the key is not for moving. */
export function move(rows: Row[], cursor: Cursor, key: string): Bar | undefined {
  const bars = choosable(rows[cursor.row]);
  const index = bars.indexOf(cursor.bar);
  const vertically = (step: 1 | -1): Bar => (nearest(rows, cursor.row + step, step, cursor.bar.start) ?? cursor).bar;
  switch (key) {
    case "ArrowLeft":
      return bars[index - 1] ?? cursor.bar;
    case "ArrowRight":
      return bars[index + 1] ?? cursor.bar;
    case "Home":
      return bars[0];
    case "End":
      return bars.at(-1);
    case "ArrowUp":
      return vertically(-1);
    case "ArrowDown":
      return vertically(1);
    default:
      return undefined;
  }
}

/** Bars are moved in steps of this many minutes. */
export const MOVE_STEP = 5;

/** Where a bar starts once it is moved by about `minutes`: on a whole step, and not before it may. */
export function shifted({ start, earliest = start }: Bar, minutes: number): number {
  return minutes === 0 ? start : Math.max(earliest, MOVE_STEP * Math.round((start + minutes) / MOVE_STEP));
}

/** Where an arrow key puts the cursor's bar when it moves the bar itself; undefined if nowhere. */
export function nudge(rows: Row[], { row, bar }: Cursor, key: string): { row: number; start: number } | undefined {
  const across = { ArrowLeft: -MOVE_STEP, ArrowRight: MOVE_STEP }[key];
  const down = { ArrowUp: -1, ArrowDown: 1 }[key];
  if (across === undefined && down === undefined) return undefined;
  const place = { row: row + (down ?? 0), start: shifted(bar, across ?? 0) };
  return bar.earliest === undefined || rows[place.row]?.target === undefined ? undefined : place;
}

/** The first minute from `now` on in which something is under way, so that a view need not open on an empty night. */
export function nextStart(rows: Row[], now: number): number {
  const ahead = rows.flatMap(({ bars }) => bars).filter((bar) => isChoosable(bar) && bar.end > now);
  const first = ahead.reduce((earliest, { start }) => Math.min(earliest, start), Infinity);
  return ahead.length === 0 ? now : Math.max(now, first);
}

/** Whether a search finds the text. */
export function mentions(text: string, query: string): boolean {
  return text.toLowerCase().includes(query.trim().toLowerCase());
}

function rowIsNamed(row: Row, query: string): boolean {
  return mentions(`${row.label} ${row.note}`, query);
}

/** Whether a search finds the bar, or the whole of its row. */
export function isFound(row: Row, bar: Bar, query: string): boolean {
  return rowIsNamed(row, query) || mentions(`${bar.label} ${bar.keywords ?? ""}`, query);
}

/** The rows in which a search finds anything. */
export function search(rows: Row[], query: string): Row[] {
  return rows.filter((row) => rowIsNamed(row, query) || row.bars.some((bar) => isFound(row, bar, query)));
}

/** The minutes that the bars cover, and `now`. Blocked stretches can last for years, so they do not count. */
export function spanOf(rows: Row[], now: number | undefined): [number, number] {
  let [from, to] = [now ?? Infinity, now ?? -Infinity];
  for (const bar of rows.flatMap(({ bars }) => bars)) {
    if (bar.subject === undefined) continue;
    from = Math.min(from, bar.start);
    to = Math.max(to, bar.end);
  }
  if (from > to) return [0, 1];
  const margin = Math.max(to - from, 1) / 60;
  return [from - margin, to + margin];
}
