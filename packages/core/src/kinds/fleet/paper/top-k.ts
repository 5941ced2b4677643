import { compareRanks, type Rank } from "./rank.ts";

/** Keeps the k best of many items. Of equals, the one that came first is the better. */
export class TopK<Item extends Rank> {
  /** Whether any item has been turned away or pushed out. */
  overflowed = false;
  private readonly size: number;
  private readonly items: Item[] = [];
  /** Nothing as bad as this can be among the best. */
  private cutoff: Rank | undefined;

  constructor(size: number) {
    this.size = size;
  }

  admits(rank: Rank): boolean {
    if (this.cutoff === undefined || compareRanks(rank, this.cutoff) < 0) return true;
    this.overflowed = true;
    return false;
  }

  add(item: Item): void {
    if (this.admits(item) && this.items.push(item) >= 2 * this.size) this.best();
  }

  /** The best so far, the very best first. */
  best(): Item[] {
    this.items.sort(compareRanks);
    if (this.items.splice(this.size).length > 0) this.overflowed = true;
    this.cutoff = this.items.at(this.size - 1);
    return this.items;
  }
}
