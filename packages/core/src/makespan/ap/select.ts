/** The value that sorting would put at `rank`, by Hoare's selection. Reorders `values`. */
function valueAtRank(values: Float64Array, rank: number): number {
  for (let low = 0, high = values.length - 1; low < high; ) {
    const pivot = values[rank];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const held = values[left];
      values[left++] = values[right];
      values[right--] = held;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
  return values[rank];
}

/** The places of the `count` least finite values, in linear time, and whether any finite value was left out. */
export function indexesOfLeast(values: Float64Array, count: number): { indexes: Int32Array; leftOut: boolean } {
  const limit = count < values.length ? valueAtRank(values.slice(), count - 1) : Infinity;
  let below = 0;
  let finite = 0;
  for (let index = 0; index < values.length; index++) {
    if (values[index] < limit) below++;
    if (values[index] < Infinity) finite++;
  }
  const indexes = new Int32Array(Math.min(count, finite));
  for (let index = 0, kept = 0, ties = indexes.length - below; kept < indexes.length; index++) {
    if (values[index] < limit || (values[index] === limit && ties-- > 0)) indexes[kept++] = index;
  }
  return { indexes, leftOut: finite > count };
}
