import FlatQueue from "flatqueue";
import { type Ferry, type Model, NEVER, type Tail } from "../model/index.ts";

/** The quickest chain of ferries to one airport. */
export interface FerryPath {
  /** From the first departure to the last landing, with the turns between. */
  minutes: number;
  cost: number;
  last: Ferry;
  /** The chain up to the last ferry's departure, if it is not the first. */
  before: FerryPath | undefined;
}

/** By destination. */
type PathsFrom = (FerryPath | undefined)[];

function quickestPaths({ ferries, airports }: Model, tail: Tail, origin: number): PathsFrom {
  const paths: PathsFrom = new Array(airports.length).fill(undefined);
  const done = new Uint8Array(airports.length);
  const frontier = new FlatQueue<number>();
  for (let from: number | undefined = origin; from !== undefined; from = frontier.pop()) {
    if (done[from] === 1) continue;
    done[from] = 1;
    const before = paths[from];
    for (const last of ferries[tail.type][from]) {
      if (done[last.to] === 1 || last.minutes > tail.maxLeg || tail.banned[last.to] === 1) continue;
      const minutes = last.minutes + (before ? before.minutes + tail.turn : 0);
      const cost = last.cost + (before?.cost ?? 0);
      const known = paths[last.to];
      if (minutes >= NEVER || (known && (known.minutes - minutes || known.cost - cost) <= 0)) continue;
      paths[last.to] = { minutes, cost, last, before };
      frontier.push(last.to, minutes);
    }
  }
  return paths;
}

/** Shortest paths between airports, found when first asked for and shared by aircraft that ferry alike. */
export class FerryPaths {
  private readonly model: Model;
  /** By aircraft, then origin. */
  private readonly tables: (PathsFrom | undefined)[][];

  constructor(model: Model) {
    this.model = model;
    const shared = new Map<string, (PathsFrom | undefined)[]>();
    this.tables = model.tails.map(({ type, turn, maxLeg, banned }) => {
      const key = `${type} ${turn} ${maxLeg} ${banned.includes(1) ? banned.join("") : ""}`;
      const table = shared.get(key) ?? new Array(model.airports.length).fill(undefined);
      shared.set(key, table);
      return table;
    });
  }

  /** Nothing if there is no way, or if the two airports are the same. */
  between(aircraft: number, from: number, to: number): FerryPath | undefined {
    const table = this.tables[aircraft];
    table[from] ??= quickestPaths(this.model, this.model.tails[aircraft], from);
    return table[from][to];
  }
}
