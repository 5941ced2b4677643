import { expect, test } from "vitest";
import { Heap } from "./heap.ts";
import { range } from "./lists.ts";
import { Random } from "./random.ts";

test("a heap always gives its least key, through any mix of pushes and pops", () => {
  const random = new Random(1);
  const heap = new Heap<number>();
  const sorted = [];
  for (const _ of range(2000)) {
    if (random.next() < 0.45) expect([heap.leastKey, heap.pop()]).toEqual([sorted[0] ?? Infinity, sorted.shift()]);
    else {
      const key = random.below(50);
      heap.push(key, key);
      sorted.push(key);
      sorted.sort((a, b) => a - b);
    }
  }
  expect(heap.size).toBe(sorted.length);
});
