// A scenario's matrices in shared memory. As lists, millions of numbers take seconds to copy to another thread.
import type { MakespanScenario } from "./schema.ts";

/** In a packed row, in place of null. */
export const NONE = -1;

type Row = readonly (number | null)[] | Int32Array;

/** A scenario, packed or not. */
export interface AnyScenario extends Omit<MakespanScenario, "minutes" | "release"> {
  minutes: readonly Row[];
  release?: readonly number[] | readonly Row[];
}

/** Whether `release` has a row for each aircraft. */
export function isMatrix(release: AnyScenario["release"]): release is readonly Row[] {
  return typeof release?.[0] === "object" && release[0] !== null;
}

/** All rows end to end, in shared memory, with `ifNull` in place of null. Packed rows are not copied. */
export function flatten(rows: readonly Row[], ifNull: number): Int32Array {
  if (rows[0] instanceof Int32Array) return new Int32Array(rows[0].buffer);
  const { length } = rows[0];
  const cells = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * rows.length * length));
  for (const [aircraft, row] of rows.entries()) {
    for (let flight = 0; flight < length; flight++) cells[aircraft * length + flight] = row[flight] ?? ifNull;
  }
  return cells;
}

function packRows(rows: readonly Row[], ifNull: number): Int32Array[] {
  const cells = flatten(rows, ifNull);
  return rows.map(({ length }, aircraft) => cells.subarray(aircraft * length, (aircraft + 1) * length));
}

/** A checked scenario, as the search threads get it. */
export function pack(scenario: MakespanScenario): AnyScenario {
  const { minutes, release } = scenario;
  return { ...scenario, minutes: packRows(minutes, NONE), release: isMatrix(release) ? packRows(release, 0) : release };
}
