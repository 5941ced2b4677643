import quickselect from "quickselect";

/** Keeps the candidates of least length among those offered, in linear time; of equals, the earlier. */
export class TopK {
  /** A candidate this long or longer would not be kept. */
  limit = Infinity;
  private size = 0;
  private count = 0;
  private lengths = new Float64Array(0);
  private scratch = new Float64Array(0);
  private candidates = new Int32Array(0);

  /** Starts afresh, to keep `size`. */
  reset(size: number): void {
    this.size = size;
    this.count = 0;
    this.limit = Infinity;
    if (this.lengths.length >= 2 * size) return;
    this.lengths = new Float64Array(2 * size);
    this.scratch = new Float64Array(2 * size);
    this.candidates = new Int32Array(2 * size);
  }

  offer(candidate: number, length: number): void {
    if (length >= this.limit) return;
    this.lengths[this.count] = length;
    this.candidates[this.count++] = candidate;
    if (this.count === 2 * this.size) this.select();
  }

  /** Those kept, in the order offered, and whether any were not. The lengths hold until the next offer. */
  finish(): { candidates: Int32Array; lengths: Float64Array; leftOut: boolean } {
    if (this.count > this.size) this.select();
    const { candidates, lengths, count, limit } = this;
    return { candidates: candidates.slice(0, count), lengths: lengths.subarray(0, count), leftOut: limit < Infinity };
  }

  private select(): void {
    const { lengths, candidates, count, size } = this;
    this.scratch.set(lengths.subarray(0, count));
    // Its types ask for an array, but any list will do.
    quickselect(this.scratch as unknown as number[], size - 1, 0, count - 1);
    const limit = this.scratch[size - 1];
    let ties = size;
    for (let index = 0; index < count; index++) if (lengths[index] < limit) ties--;
    for (let index = 0, kept = 0; kept < size; index++) {
      if (lengths[index] > limit || (lengths[index] === limit && ties-- <= 0)) continue;
      lengths[kept] = lengths[index];
      candidates[kept++] = candidates[index];
    }
    this.limit = limit;
    this.count = size;
  }
}
