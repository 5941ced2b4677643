import { expect, test } from "vitest";
import { range } from "../../common/lists.ts";
import { Random } from "../../common/random.ts";
import { evaluate } from "./evaluate.ts";
import { compile } from "./model/index.ts";
import { pack } from "./packed.ts";
import { releaseOf } from "./terms.ts";

const random = new Random(1);
const row = (most) => range(40).map(() => random.below(most));
const withNulls = (most) => range(3).map(() => row(most).map((cell) => (random.next() < 0.2 ? null : cell)));

test.each([
  ["no release", undefined],
  ["a release for each flight", row(5)],
  ["a release for each pair", withNulls(10_000_000)],
])("a packed scenario with %s reads as the plain one, and is compiled in release order", (_name, release) => {
  const scenario = { kind: "makespan", minutes: withNulls(90), release };
  const packed = structuredClone(pack(scenario));
  const model = compile(packed);
  expect(model).toEqual(compile(scenario));
  for (const [aircraft, flights] of model.flightsOf.entries()) {
    const allowed = range(40).filter((flight) => scenario.minutes[aircraft][flight] !== null);
    const releaseAt = (flight) => releaseOf(scenario, aircraft, flight);
    expect([...flights]).toEqual(allowed.sort((one, other) => releaseAt(one) - releaseAt(other)));
  }
  const assignments = range(40).map((flight) => ({ flight: String(flight + 1), aircraft: "2", start: 0, end: 9 }));
  expect(evaluate(packed, { assignments })).toEqual(evaluate(scenario, { assignments }));
});
