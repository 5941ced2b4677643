import type { Scenario } from "@airside/core";
import { range } from "@airside/core/common/lists";
import { Random } from "@airside/core/common/random";

type Fields = Omit<Scenario<"makespan">, "kind" | "name">;

function uniformRows(random: Random, rows: number, length: number, low: number, high: number): number[][] {
  return range(rows).map(() => range(length).map(() => random.between(low, high)));
}

/** A fleet of like aircraft, which is the hardest to balance, with forbidden pairs and flight-count limits. */
function airline(random: Random, flights: number, aircraft: number): Fields {
  const each = flights / aircraft;
  const [blocks] = uniformRows(random, 1, flights, 45, 240);
  const sureOn = blocks.map(() => random.below(aircraft));
  const minutes = range(aircraft).map((tail) => {
    const percent = random.between(90, 110);
    const turn = random.between(25, 45);
    return blocks.map((block, flight) =>
      sureOn[flight] === tail || random.below(10) > 0 ? turn + Math.round((block * percent) / 100) : null,
    );
  });
  const [release] = uniformRows(random, 1, flights, 0, Math.round(120 * each));
  const limit = (count: number): number[] => new Array(aircraft).fill(count);
  return { minutes, release, minFlights: limit(Math.floor(0.7 * each)), maxFlights: limit(Math.ceil(1.3 * each)) };
}

const FAMILIES = {
  /** The 2018 paper's form: one release a flight. */
  shared: (random: Random, flights: number, aircraft: number): Fields => ({
    minutes: uniformRows(random, aircraft, flights, 1, 100),
    release: uniformRows(random, 1, flights, 0, 100)[0],
  }),
  /** The 2020 paper's form: a release for each pair. */
  "per-aircraft": (random: Random, flights: number, aircraft: number): Fields => ({
    minutes: uniformRows(random, aircraft, flights, 10, 100),
    release: uniformRows(random, aircraft, flights, 0, 100),
  }),
  airline,
};

/** A seeded case. The papers give their sizes but not their distributions, so those are ours. */
export function generate(
  family: keyof typeof FAMILIES,
  flights: number,
  aircraft: number,
  seed: number,
): Scenario<"makespan"> {
  const name = [family, flights, aircraft, seed].join("-");
  return { kind: "makespan", name, ...FAMILIES[family](new Random(seed), flights, aircraft) };
}
