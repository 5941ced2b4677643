import FlatQueue from "flatqueue";
import type { Model } from "../../model/index.ts";
import { pairOf } from "../../model/people.ts";

/** Shortest paths between airports along the services, whatever their times. */
export class Distances {
  /** By airport: the shortest service from each airport that has one to it. */
  private readonly arriving: { from: number; length: number }[][];
  private readonly known = new Map<number, Float64Array>();

  constructor({ services, airports }: Model, lengthOf: (service: number) => number) {
    this.arriving = airports.map(() => []);
    const ways = new Map<number, { from: number; length: number }>();
    for (let service = 0; service < services.count; service++) {
      const [from, to, length] = [services.from[service], services.to[service], lengthOf(service)];
      const way = ways.get(pairOf(from, to));
      if (way) way.length = Math.min(way.length, length);
      else ways.set(pairOf(from, to), this.arriving[to][this.arriving[to].push({ from, length }) - 1]);
    }
  }

  /** By airport: its distance to `destination`. */
  to(destination: number): Float64Array {
    const known = this.known.get(destination);
    if (known) return known;
    const distances = new Float64Array(this.arriving.length).fill(Infinity);
    const queue = new FlatQueue<number>();
    distances[destination] = 0;
    queue.push(destination, 0);
    while (queue.length > 0) {
      const distance = queue.peekValue() as number;
      const airport = queue.pop() as number;
      if (distance > distances[airport]) continue;
      for (const { from, length } of this.arriving[airport]) {
        if (distance + length >= distances[from]) continue;
        distances[from] = distance + length;
        queue.push(from, distances[from]);
      }
    }
    this.known.set(destination, distances);
    return distances;
  }
}
