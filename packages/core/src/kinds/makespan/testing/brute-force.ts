import { range } from "../../../common/lists.ts";
import type { MakespanScenario } from "../schema.ts";

/** The least makespan over all assignments and all orders, or Infinity. It does not assume release order. */
export function bruteForce({ minutes, release, minFlights, maxFlights }: MakespanScenario): number {
  const releaseAt = (aircraft, flight) => (Array.isArray(release?.[0]) ? release[aircraft] : release)?.[flight] ?? 0;
  let best = Infinity;

  function fly(aircraft: number, end: number, flown: number, left: number[], longest: number): void {
    if (longest >= best || flown > (maxFlights?.[aircraft] ?? Infinity)) return;
    if (flown >= (minFlights?.[aircraft] ?? 0)) {
      if (aircraft + 1 < minutes.length) fly(aircraft + 1, 0, 0, left, longest);
      else if (left.length === 0) best = longest;
    }
    for (const flight of left) {
      const length = minutes[aircraft][flight];
      if (length === null) continue;
      const next = Math.max(end, releaseAt(aircraft, flight)) + length;
      fly(
        aircraft,
        next,
        flown + 1,
        left.filter((other) => other !== flight),
        Math.max(longest, next),
      );
    }
  }

  fly(0, 0, 0, range(minutes[0].length), 0);
  return best;
}
