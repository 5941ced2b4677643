/** A binary heap: `pop` gives the item that was pushed with the least key. */
export class Heap<Item> {
  private readonly keys: number[] = [];
  private readonly items: Item[] = [];

  get size(): number {
    return this.items.length;
  }

  /** Infinity when the heap is empty. */
  get leastKey(): number {
    return this.keys.length > 0 ? this.keys[0] : Infinity;
  }

  push(item: Item, key: number): void {
    const { keys, items } = this;
    let hole = items.length;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (keys[parent] <= key) break;
      keys[hole] = keys[parent];
      items[hole] = items[parent];
      hole = parent;
    }
    keys[hole] = key;
    items[hole] = item;
  }

  pop(): Item | undefined {
    const { keys, items } = this;
    const size = items.length - 1;
    if (size < 0) return undefined;
    const least = items[0];
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[size]) break;
      keys[hole] = keys[child];
      items[hole] = items[child];
      hole = child;
    }
    keys[hole] = keys[size];
    items[hole] = items[size];
    keys.pop();
    items.pop();
    return least;
  }
}
