import { NEVER, NONE } from "../../model/index.ts";
import type { Labels } from "./labels.ts";

/**
 * For each airport, the labels that have landed there and that no other dominates. Labels come in order of time and
 * waiting is free, so one dominates a later one if it is no dearer, and no worse off in any resource.
 */
export class Dominance {
  /** By airport: its first label, or NONE. `Labels.next` links the others. */
  readonly head: Int32Array;
  /** By airport: a new label must be cheaper than this. It stays infinite if labels have resources. */
  readonly cheapest: Float64Array;
  private readonly labels: Labels;

  constructor(labels: Labels, airports: number) {
    this.labels = labels;
    this.head = new Int32Array(airports);
    this.cheapest = new Float64Array(airports);
  }

  clear(): void {
    this.head.fill(NONE);
    this.cheapest.fill(Infinity);
  }

  /** Lists a label at its airport and drops those that it dominates, unless it is dominated itself. */
  admit(label: number): boolean {
    const { labels, head } = this;
    const airport = labels.airport[label];
    if (labels.resources.length === 0) {
      if (labels.value[label] >= this.cheapest[airport]) return false;
      this.cheapest[airport] = labels.value[label];
      if (head[airport] !== NONE) labels.dominatedAt[head[airport]] = labels.landed[label];
      labels.next[label] = NONE;
    } else {
      for (let other = head[airport]; other !== NONE; other = labels.next[other]) {
        if (this.dominates(other, label)) return false;
      }
      let last = label;
      for (let other = head[airport]; other !== NONE; other = labels.next[other]) {
        if (this.dominates(label, other)) {
          labels.dominatedAt[other] = labels.landed[label];
        } else {
          labels.next[last] = other;
          last = other;
        }
      }
      labels.next[last] = NONE;
    }
    head[airport] = label;
    labels.dominatedAt[label] = 2 * NEVER;
    return true;
  }

  private dominates(label: number, other: number): boolean {
    const { value, used, resources } = this.labels;
    if (value[label] > value[other]) return false;
    const { length } = resources;
    for (let index = 0; index < length; index++)
      if (!resources[index].dominates(used[label * length + index], used[other * length + index])) return false;
    return true;
  }
}
