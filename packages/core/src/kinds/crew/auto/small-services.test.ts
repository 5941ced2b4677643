import { expect, test } from "vitest";
import { range, sum } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import { Budget } from "../../../run/budget.ts";
import { LowerBound } from "../bound/index.ts";
import { compile } from "../model/index.ts";
import { startingPartitions } from "../paper/start.ts";
import { pairing } from "../testing/generate.ts";
import { smallServices } from "./small-services.ts";

test("a small service gets the counts that even out its hours, and a large one is left alone", () => {
  // The only even split has the long pairing on one desk and all three short ones on the other.
  const small = [300, 100, 100, 100].map((flightMinutes, index) =>
    pairing(`S${index}`, { service: "small", destination: index === 0 ? "far" : "near", flightMinutes }),
  );
  const model = compile({
    kind: "crew",
    desks: ["A", "B"].map((id) => ({ id, attendants: 1 })),
    pairings: [...small, ...range(20).map((index) => pairing(`L${index}`))],
  });
  const [start] = startingPartitions(model, undefined);
  const { relaxation } = new LowerBound(start, { prove() {} });
  const services = smallServices(start, relaxation, { budget: new Budget({ deadline: Infinity }) }, new Random(1));
  expect(services).toHaveLength(1);
  const counts = new Map();
  services[0].search(500, counts);
  const byDesk = range(2).map((desk) => sum(counts, ([cell, count]) => (cell % 2 === desk ? Math.round(count) : 0)));
  expect(byDesk.sort()).toEqual([1, 3]);
});
