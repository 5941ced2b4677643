import { NONE } from "../../../model/index.ts";
import type { Problem } from "../../problem.ts";
import type { Resource } from "./resource.ts";

/** The cap on an aircraft's sum of added delays, under the objective `maxAircraftDelay`. */
export function aircraftDelay({ network, caps: { maxAircraftDelay: cap } }: Problem): Resource | undefined {
  if (cap === undefined) return undefined;
  const { expected } = network.model.flights;
  return {
    extend(used, flight, departure) {
      const delay = flight === NONE ? used : used + departure - expected[flight];
      return delay > cap ? Infinity : delay;
    },
    dominates: (used, other) => used <= other,
  };
}
