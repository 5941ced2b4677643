import { NEVER, NONE, type Tail } from "../../../model/index.ts";
import type { Problem } from "../../problem.ts";
import type { Resource } from "./resource.ts";

/** The minutes that an aircraft may still fly before its maintenance slots. */
export function flyingMinutesLeft(_: Problem, { outages }: Tail): Resource | undefined {
  const slots = outages.filter(
    ({ airport, airportIfMoved, flyingMinutes }) =>
      flyingMinutes < NEVER && (airport !== NONE || airportIfMoved !== NONE),
  );
  if (slots.length === 0) return undefined;
  const lastStart = Math.max(...slots.map(({ latestFrom }) => latestFrom));
  return {
    seldomBinds: true,
    extend(used, __, departure, minutes) {
      // Past the last such slot, routes no longer differ in this.
      if (departure >= lastStart) return 0;
      for (const { airport, from, flyingMinutes } of slots)
        if (airport !== NONE && departure < from && used + minutes > flyingMinutes) return Infinity;
      return used + minutes;
    },
    dominates: (used, other) => used <= other,
    mayBegin: (used, { airport, flyingMinutes }) => airport === NONE || used <= flyingMinutes,
  };
}
