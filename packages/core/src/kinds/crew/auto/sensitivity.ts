import { range, sum } from "../../../common/lists.ts";
import { asSquared, type Model } from "../model/index.ts";

const DRAWS_BY_SENSITIVITY = 4;

/** Each pairing's sensitivity: what it would cost to move it out of a perfectly fair partition. */
function sensitivitiesOf({
  pairings,
  desks,
  firstEntry,
  entryGroup,
  entryAmount,
  weight,
  cleared,
  linear,
}: Model): number[] {
  return range(pairings.length).map((pairing) => {
    const desk = cleared.indexOf(1, pairing * desks) - pairing * desks;
    let sensitivity = 0;
    for (let entry = firstEntry[pairing]; entry < firstEntry[pairing + 1]; entry++) {
      sensitivity += 2 * weight[entryGroup[entry] * desks + desk] * entryAmount[entry] ** (linear ? 1 : 2);
    }
    return sensitivity;
  });
}

/**
 * The pairings to start chains from: each once, and `DRAWS_BY_SENSITIVITY` times as many in proportion to their sensitivity.
 * The few pairings of a small service each shift its hours by percents, and take the most tries to fit.
 */
export function weightedPairingsOf(model: Model): number[] {
  const sensitivities = sensitivitiesOf(model);
  const mean = sum(sensitivities) / sensitivities.length || 1;
  return sensitivities.flatMap((sensitivity, pairing) =>
    new Array<number>(1 + Math.round((DRAWS_BY_SENSITIVITY * sensitivity) / mean)).fill(pairing),
  );
}

function medianOf(model: Model): number {
  const sensitivities = new Float64Array(sensitivitiesOf(model).filter((sensitivity) => sensitivity > 0)).sort();
  return sensitivities[sensitivities.length >> 1] ?? 0;
}

/**
 * The median sensitivity: the unit in which temperatures are set, so that they suit any criteria and weights. Under
 * `linear` hours would swamp it, and no count would ever settle, so there it is at most that under `squared`.
 */
export function medianSensitivity(model: Model): number {
  return model.linear ? Math.min(medianOf(model), medianOf(asSquared(model))) : medianOf(model);
}
