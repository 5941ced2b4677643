import { expect, test } from "vitest";
import { Random } from "../../../common/random.ts";
import { Budget } from "../../../run/budget.ts";
import { Incumbent } from "../model/incumbent.ts";
import { compile } from "../model/index.ts";
import { Partition } from "../model/partition.ts";
import { Annealer } from "./anneal.ts";

/** As they stand, the desks are 0.5% off in hours, which costs 0.495. Moving one short pairing evens them for 0.6. */
const nearTie = {
  kind: "crew",
  moveCost: 0.6,
  criteria: [{ name: "hours", measure: "flightMinutes", weight: 10_000 }],
  desks: ["A", "B"].map((id) => ({ id, attendants: 1 })),
  pairings: [...new Array(24).fill(100), 6, 6].map((flightMinutes, index) => ({
    id: `P${index}`,
    date: "2027-03-01",
    service: "domestic",
    destination: "OPO",
    crewSize: 1,
    flightMinutes,
    desk: index < 12 ? "B" : "A",
  })),
};

test.each([
  ["keeps a partition within tolerance over one outside it that it passes", true, 0.6],
  ["takes the lowest objective once violations are not penalised", false, 0.495],
])("a round %s", (_name, penalizeViolations, cost) => {
  const model = compile(nearTie);
  const incumbent = new Incumbent(model, { offer() {} });
  const even = new Partition(model);
  even.reset(Int32Array.from(model.pairings, (_, index) => (index < 12 || index === 25 ? 1 : 0)));
  incumbent.consider(even);
  new Annealer(model, incumbent, new Budget({ deadline: Infinity }), new Random(1)).round({
    startTemperature: 1,
    length: 2000,
    penalizeViolations,
  });
  expect(incumbent.cost).toBeCloseTo(cost, 3);
});
