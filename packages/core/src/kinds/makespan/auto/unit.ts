import { greatestCommonDivisor } from "../../../common/numbers.ts";
import { type Model, NONE } from "../model/index.ts";

/** The largest number that divides all of a model's times. With every time a multiple of 5, so is every makespan. */
export function unitOf({ minutes, release }: Model): number {
  let unit = 0;
  for (let pair = 0; pair < minutes.length && unit !== 1; pair++) {
    if (minutes[pair] !== NONE) unit = greatestCommonDivisor(greatestCommonDivisor(unit, minutes[pair]), release[pair]);
  }
  return Math.max(1, unit);
}

/** The model with its times divided by their `unit`. */
export function inUnits(model: Model, unit: number): Model {
  if (unit === 1) return model;
  const divided = (times: Int32Array): Int32Array => times.map((time) => (time === NONE ? NONE : time / unit));
  const { minutes, release, firstRelease } = model;
  return { ...model, minutes: divided(minutes), release: divided(release), firstRelease: divided(firstRelease) };
}
