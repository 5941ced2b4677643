/** Leaves room for a number within the length of an id. */
const MAX_STEM = 190;

/** Hands out ids that nothing else has. */
export class Ids {
  private readonly taken: Set<string>;

  constructor(taken: Iterable<string>) {
    this.taken = new Set(taken);
  }

  /** Takes `id` if it is free. */
  claim(id: string): boolean {
    return this.taken.size < this.taken.add(id).size;
  }

  /** The first of "stem/1", "stem/2" and so on that is free. */
  numbered(stem: string): string {
    const short = stem.slice(0, MAX_STEM).replace(/\p{Surrogate}$/u, "");
    for (let number = 1; ; number++) if (this.claim(`${short}/${number}`)) return `${short}/${number}`;
  }
}
