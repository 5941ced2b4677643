import fc from "fast-check";
import { range } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import type { MakespanScenario } from "../schema.ts";

/** A random scenario with any mix of features: like or unlike aircraft, zeros, huge times, gaps, tight limits. */
export function randomScenario(seed: number, flights: number, aircraft: number): MakespanScenario {
  const random = new Random(seed);
  const longest = random.pick([3, 20, 20, 100, 3_000_000]);
  const unit = random.pick([1, 1, 1, 3]);
  const forbidden = random.pick([0, 0, 0.2, 0.4]);
  const likeness = random.pick([0, 0, 0.9, 1]);
  const common = range(flights).map(() => random.between(0, longest));
  const minutes = range(aircraft).map(() =>
    common.map((shared) =>
      random.next() < forbidden
        ? null
        : unit * Math.round(likeness * shared + (1 - likeness) * random.between(0, longest)),
    ),
  );
  const lastRelease = Math.ceil(longest * random.pick([0.2, 0.5, 1]));
  const releases = () => range(flights).map(() => unit * random.between(0, lastRelease));
  const scenario: MakespanScenario = { kind: "makespan", minutes };
  const release = random.pick([undefined, releases(), range(aircraft).map(releases)]);
  if (release) scenario.release = release;
  const share = Math.ceil(flights / aircraft);
  const least = range(aircraft).map(() => random.between(Math.max(0, share - 2), share));
  if (random.next() < 0.35) scenario.minFlights = least;
  if (random.next() < 0.35) scenario.maxFlights = least.map((count) => count + random.between(0, 3));
  return scenario;
}

/** Scenarios that are small enough for `bruteForce`. */
export const tinyScenarios = fc
  .tuple(fc.noBias(fc.integer()), fc.constantFrom([7, 3], [6, 4], [7, 2], [5, 3], [3, 4], [4, 1], [1, 2], [0, 2]))
  .map(([seed, [flights, aircraft]]) => randomScenario(seed, flights, aircraft));
