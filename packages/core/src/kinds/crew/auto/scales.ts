import { range, sum } from "../../../common/lists.ts";
import type { Model } from "../model/index.ts";

/** For each pairing, what it would cost to move it out of a perfectly fair split. */
function heftOf({ pairings, desks, firstEntry, entryGroup, entryAmount, weight, cleared, linear }: Model): number[] {
  return range(pairings.length).map((pairing) => {
    const desk = cleared.indexOf(1, pairing * desks) - pairing * desks;
    let heft = 0;
    for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
      heft += 2 * weight[entryGroup[entry] * desks + desk] * entryAmount[entry] ** (linear ? 1 : 2);
    }
    return heft;
  });
}

/**
 * The pairings to start chains from: each once, and as many again in proportion to their heft.
 * The few pairings of a small service each shift its hours by percents, and take the most tries to fit.
 */
export function startersOf(model: Model): number[] {
  const hefts = heftOf(model);
  const mean = sum(hefts) / hefts.length || 1;
  return hefts.flatMap((heft, pairing) => new Array<number>(1 + Math.round(heft / mean)).fill(pairing));
}

/** The median heft: the unit in which temperatures are set, so that they suit any criteria and weights. */
export function typicalHeft(model: Model): number {
  const hefts = new Float64Array(heftOf(model).filter((heft) => heft > 0)).sort();
  return hefts[hefts.length >> 1] ?? 0;
}
