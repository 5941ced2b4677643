/** The sum of the numbers, or of what `measure` gives for each item. */
export function sum(numbers: Iterable<number>): number;
export function sum<Item>(items: Iterable<Item>, measure: (item: Item) => number): number;
export function sum<Item>(items: Iterable<Item>, measure: (item: Item) => number = Number): number {
  let total = 0;
  for (const item of items) total += measure(item);
  return total;
}

/** The largest of the numbers, or of what `measure` gives for each item; 0 if none is above that. NaN is passed over. */
export function largest(numbers: Iterable<number>): number;
export function largest<Item>(items: Iterable<Item>, measure: (item: Item) => number): number;
export function largest<Item>(items: Iterable<Item>, measure: (item: Item) => number = Number): number {
  let most = 0;
  for (const item of items) most = Math.max(most, measure(item) || 0);
  return most;
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The map's value for a key, which `make` gives the first time. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: (key: Key) => NoInfer<Value>): Value {
  const known = map.get(key);
  if (known !== undefined) return known;
  const value = make(key);
  map.set(key, value);
  return value;
}

/** 0, 1, ..., length - 1. */
export function range(length: number): number[] {
  const numbers: number[] = [];
  for (let index = 0; index < length; index++) numbers.push(index);
  return numbers;
}

/** Where each name, or each entry's id, stands in its list. */
export function indexById(entries: readonly (string | { id: string })[]): Map<string, number> {
  const indexes = new Map<string, number>();
  entries.forEach((entry, index) => void indexes.set(typeof entry === "string" ? entry : entry.id, index));
  return indexes;
}

/** In rising values, the last place up to `last` whose value is at most `limit`; 0 if there is none. */
export function lastAtMost(values: ArrayLike<number>, limit: number, last = values.length - 1): number {
  let low = 0;
  let high = last;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Looks up a user's key, which may be "constructor" or the like. */
export function own<Value>(record: Record<string, Value> | undefined, key: string): Value | undefined {
  return record !== undefined && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** A copy of a typed array, padded with zeros to `length`. */
export function grown<List extends Uint8Array | Int32Array | Float64Array>(list: List, length = 2 * list.length): List {
  const larger = new (list.constructor as new (length: number) => List)(length);
  larger.set(list);
  return larger;
}
