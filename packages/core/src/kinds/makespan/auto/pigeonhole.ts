import { range, sum } from "../../../common/lists.ts";
import { leastByFlight, type Model, NONE } from "../model/index.ts";

/**
 * Of (k - 1) m + 1 flights on m aircraft, some aircraft flies k. This takes the largest such k, and the longest
 * flights. It settles long flights of nearly one length, which the knapsacks cannot tell apart once they round.
 */
export function pigeonholeBound(model: Model): number {
  const { aircraftCount, flightCount, minutes, release } = model;
  if (flightCount === 0) return 0;
  const k = Math.ceil(flightCount / aircraftCount);
  const shortest = leastByFlight(model, (pair) => minutes[pair]);
  const longest = range(flightCount)
    .sort((a, b) => shortest[b] - shortest[a])
    .slice(0, (k - 1) * aircraftCount + 1);
  const lengths = new Int32Array(longest.length);
  let bound = Infinity;
  for (let row = 0; row < minutes.length; row += flightCount) {
    let allowed = 0;
    let firstRelease = Infinity;
    for (const flight of longest) {
      if (minutes[row + flight] === NONE) continue;
      lengths[allowed++] = minutes[row + flight];
      firstRelease = Math.min(firstRelease, release[row + flight]);
    }
    if (allowed >= k) bound = Math.min(bound, firstRelease + sum(lengths.subarray(0, allowed).sort().subarray(0, k)));
  }
  return bound;
}
