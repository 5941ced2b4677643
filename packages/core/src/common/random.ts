/**
 * Seeded random numbers that are the same on every machine: a Weyl sequence through a 32-bit mixer.
 * It is ours so that no update of a library changes the plan that a seed gives.
 */
export class Random {
  private state: number;

  /** Equal seeds with different `stream`s, such as thread numbers, give unrelated sequences. */
  constructor(seed: number, stream = 0) {
    this.state = mix(mix(seed | 0) + Math.imul(stream, 0x632be5ab) + Math.floor(seed / 2 ** 32));
  }

  /** In [0, 1). */
  next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return (mix(this.state) >>> 0) / 2 ** 32;
  }

  /** A whole number in [0, limit). */
  below(limit: number): number {
    return (this.next() * limit) | 0;
  }

  /** A whole number from `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  /** Shuffles in place. */
  shuffle<List extends { length: number; [index: number]: unknown }>(items: List): List {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const held = items[last];
      items[last] = items[other];
      items[other] = held;
    }
    return items;
  }
}

function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}
