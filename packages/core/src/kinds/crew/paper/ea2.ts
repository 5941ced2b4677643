import { groupBy, range } from "../../../common/lists.ts";
import type { Model } from "../model/index.ts";
import { Split } from "../model/split.ts";
import { MEASURES } from "../terms/groups.ts";

export interface Order {
  name: string;
  pairings: number[];
}

/** The paper's four orders, in its numbering. Services go from the smallest, crew minutes from the largest. */
export function paperOrders({ pairings }: Model): Order[] {
  const all = range(pairings.length);
  const day = pairings.map(({ date }) => Date.parse(date));
  const lightness = pairings.map((pairing) => -MEASURES.crewMinutes(pairing));
  const service: number[] = [];
  const services = [...groupBy(all, (pairing) => pairings[pairing].service).values()];
  for (const [rank, members] of services.sort((one, other) => one.length - other.length).entries()) {
    for (const pairing of members) service[pairing] = rank;
  }
  const turnInDay: number[] = [];
  for (const members of groupBy(all, (pairing) => day[pairing]).values()) {
    for (const [turn, pairing] of members.entries()) turnInDay[pairing] = turn;
  }

  function sortedBy(...keys: number[][]): number[] {
    return all.toSorted((one, other) => {
      for (const key of keys) if (key[one] !== key[other]) return key[one] - key[other];
      return 0;
    });
  }

  return [
    { name: "day, crew minutes", pairings: sortedBy(day, lightness) },
    { name: "service, day, crew minutes", pairings: sortedBy(service, day, lightness) },
    { name: "service, crew minutes, day", pairings: sortedBy(service, lightness, day) },
    { name: "each day in turn", pairings: sortedBy(turnInDay, day) },
  ];
}

/** The paper's EA-2: for each order, the split in which every pairing in turn took its cheapest desk. */
export function ea2(model: Model): { name: string; split: Split }[] {
  return paperOrders(model).map(({ name, pairings }) => {
    const split = new Split(model).fill(pairings);
    split.reset(split.deskOf);
    return { name, split };
  });
}

/** The first of the splits that cost least. */
export function cheapest(splits: readonly Split[]): Split {
  return splits.reduce((best, split) => (split.cost < best.cost ? split : best));
}
