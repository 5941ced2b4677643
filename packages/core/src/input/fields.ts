import { z } from "zod";

/** Postgres stores neither NUL nor half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

/** Free text of a user's. */
export const text = z
  .string()
  .max(200)
  .refine((value) => !UNSTORABLE.test(value), "contains a NUL character or broken Unicode. Remove it.");

/** The name of an aircraft, airport, team and so on. Ids are keys too, and the parser drops the key "__proto__". */
export const id = text.min(1).refine((value) => value !== "__proto__", "cannot be an id. Choose another.");

/** About 19 years. Sums of a few such values stay inside the solvers' 32-bit integers. */
export const MAX_MINUTES = 10_000_000;

/** A duration in whole minutes, possibly 0. */
export const minutes = z.int().min(0).max(MAX_MINUTES);

export const count = z.int().min(0).max(1_000_000);

/** A price or a weight. */
export const amount = z.number().min(0).max(1e9);
