/** Below any packing's value. */
const IMPOSSIBLE = -(2 ** 30);

/** `Math.max` of 32-bit integers without a branch, which the processor would mispredict half the time. */
function larger(a: number, b: number): number {
  const difference = (a - b) | 0;
  return (a - (difference & (difference >> 31))) | 0;
}

/**
 * The most valuable flights that one aircraft can fly by a deadline (Lawler and Moore's recursion).
 * Items come latest release first. One that is packed must, with those packed before it, fit its own `room`.
 * Rooms never shrink from one item to the next, each item fits its own, and the values' magnitudes sum to under 2^30.
 */
export class Knapsack {
  readonly sizes: Int32Array;
  readonly rooms: Int32Array;
  readonly values: Int32Array;
  /** After `solve`: 1 for each item of a best packing. */
  readonly packed: Uint8Array;
  /** After `probe`: the best value without each item, less the best value with it. */
  readonly losses: Int32Array;
  /** Table cells visited, and the like for each item. The caller resets it. */
  work = 0;
  private count = 0;
  /** `table[rows[item] + space]` is the best value of the items before `item` within `space`. */
  private table = new Int32Array(0);
  private readonly rows: Int32Array;

  constructor(maxItems: number) {
    this.sizes = new Int32Array(maxItems);
    this.rooms = new Int32Array(maxItems);
    this.values = new Int32Array(maxItems);
    this.packed = new Uint8Array(maxItems);
    this.losses = new Int32Array(maxItems);
    this.rows = new Int32Array(maxItems + 1);
  }

  /** @returns the best value of the first `count` items */
  solve(count: number): number {
    const { sizes, rooms, values, rows, packed } = this;
    this.count = count;
    if (count === 0) return 0;
    const cells = (count + 2) * (rooms[count - 1] + 1);
    if (this.table.length < cells) this.table = new Int32Array(cells + (cells >> 2));
    const { table } = this;
    let row = 0;
    let filled = 0;
    table[0] = 0;
    for (let item = 0; item < count; item++) {
      const size = sizes[item];
      const room = rooms[item];
      const value = values[item];
      for (const last = table[row + filled]; filled < room; filled++) table[row + filled + 1] = last;
      rows[item] = row;
      if (value <= 0) continue;
      const width = room + 1;
      const end = row + width;
      for (let cell = row; cell < row + size; cell++) table[cell + width] = table[cell];
      for (let cell = row + size; cell < end; cell++) {
        table[(cell + width) | 0] = larger(table[cell], (table[(cell - size) | 0] + value) | 0);
      }
      row = end;
    }
    rows[count] = row;
    this.work += row + 40 * count;
    for (let item = count - 1, space = filled; item >= 0; item--) {
      space = Math.min(space, rooms[item]);
      packed[item] = table[rows[item + 1] + space] === table[rows[item] + space] ? 0 : 1;
      if (packed[item]) space -= sizes[item];
    }
    return table[row + filled];
  }

  /** Fills `losses` for the items just solved, by the same recursion run backwards. */
  probe(): void {
    const { sizes, rooms, values, rows, table, count } = this;
    if (count === 0) return;
    // `table[rest + used]` is the best value of the items after the current one, once `used` is taken.
    const rest = rows[count] + rooms[count - 1] + 1;
    table.fill(0, rest, rest + rooms[count - 1] + 1);
    for (let item = count - 1; item >= 0; item--) {
      const size = sizes[item];
      const room = rooms[item];
      const value = values[item];
      const row = rows[item];
      let bestWith = IMPOSSIBLE;
      let bestWithout = 0;
      let used = 0;
      for (; used <= room - size; used++) {
        const skipped = table[rest + used];
        const taken = (table[rest + used + size] + value) | 0;
        bestWith = Math.max(bestWith, (table[row + used] + taken) | 0);
        bestWithout = Math.max(bestWithout, (table[row + used] + skipped) | 0);
        table[rest + used] = larger(skipped, taken);
      }
      for (; used <= room; used++) bestWithout = Math.max(bestWithout, (table[row + used] + table[rest + used]) | 0);
      this.losses[item] = bestWithout - bestWith;
      this.work += 2 * room;
    }
  }
}
