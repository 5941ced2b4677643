import { NEVER, NONE, type Tail } from "../../model/index.ts";
import type { Labels } from "./labels.ts";

/**
 * For each airport, the labels that have landed there and that no other dominates. Labels arrive in order of time and
 * waiting is free, so unless a rule tracks more than the value, a front is the one cheapest label.
 */
export class Dominance {
  /** By airport: its first label, or NONE. `Labels.next` links the others. */
  readonly head: Int32Array;
  /** By airport: a new label must be cheaper than this. Stays infinite while `tracking`. */
  readonly cheapest: Float64Array;
  /** Whether labels differ in flights flown, delay or watched flights. */
  tracking = false;
  private readonly labels: Labels;
  private minFlights = 0;
  private limited = false;

  constructor(labels: Labels, airports: number) {
    this.labels = labels;
    this.head = new Int32Array(airports);
    this.cheapest = new Float64Array(airports);
  }

  /** @param more whether delay or watched flights are tracked */
  configure({ minFlights, maxFlights }: Tail, openFlights: number, more: boolean): void {
    this.minFlights = minFlights;
    this.limited = maxFlights < openFlights;
    this.tracking = more || this.limited || minFlights > 0;
  }

  /** Whether the aircraft's most flights can bind. If not, they must not be enforced, as `dominates` ignores them. */
  get countsFlights(): boolean {
    return this.limited;
  }

  clear(): void {
    this.head.fill(NONE);
    this.cheapest.fill(Infinity);
  }

  /** Puts a label on its airport's front, unless it is dominated there. */
  admit(label: number): boolean {
    const { labels, head } = this;
    const airport = labels.airport[label];
    if (!this.tracking) {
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
    const { value, flown, delay, visited } = this.labels;
    return (
      value[label] <= value[other] &&
      delay[label] <= delay[other] &&
      (visited[label] & ~visited[other]) === 0 &&
      (!this.limited || flown[label] <= flown[other]) &&
      flown[label] >= Math.min(flown[other], this.minFlights)
    );
  }
}
