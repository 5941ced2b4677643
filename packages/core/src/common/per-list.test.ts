import { expect, test } from "vitest";
import { perList } from "./per-list.ts";

test("equal lists share one value, and no others do", () => {
  const copyOf = perList((list) => [...list]);
  const lists = [["a", "b"], ["a"], [], ["b", "a"], ["a,b"], ["a", "b", "a"]];
  const copies = lists.map(copyOf);
  expect(copies).toEqual(lists);
  for (const [index, list] of lists.entries()) expect(copyOf([...list])).toBe(copies[index]);
});
