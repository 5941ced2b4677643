import { entryOf, groupBy, range } from "../../../common/lists.ts";
import { asSquared, type Model } from "../model/index.ts";
import { Partition } from "../model/partition.ts";
import { MEASURES } from "../terms/groups.ts";

export interface Order {
  name: string;
  /** Sorts them when it is called. */
  pairings(): number[];
}

/** The paper's four orders, in its numbering. Services go from the smallest, crew minutes from the largest. */
export function paperOrders({ pairings }: Model): Order[] {
  const all = range(pairings.length);
  const days = new Map<string, number>();
  const day = pairings.map(({ date }) => entryOf(days, date, Date.parse));
  const longestFirst = pairings.map((pairing) => -MEASURES.crewMinutes(pairing));
  const service = all.map(() => 0);
  const services = [...groupBy(all, (pairing) => pairings[pairing].service).values()];
  for (const [rank, members] of services.sort((one, other) => one.length - other.length).entries()) {
    for (const pairing of members) service[pairing] = rank;
  }
  const turnInDay = all.map(() => 0);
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
    { name: "day, crew minutes", pairings: () => sortedBy(day, longestFirst) },
    { name: "service, day, crew minutes", pairings: () => sortedBy(service, day, longestFirst) },
    { name: "service, crew minutes, day", pairings: () => sortedBy(service, longestFirst, day) },
    { name: "each day in turn", pairings: () => sortedBy(turnInDay, day) },
  ];
}

/** The paper's EA-2: for each order, the partition in which every pairing in turn took its best desk by formula (2). */
export function* ea2(model: Model): Generator<{ name: string; partition: Partition }> {
  for (const { name, pairings } of paperOrders(model)) {
    const { deskOf } = new Partition(asSquared(model)).fill(pairings());
    yield { name, partition: Partition.of(model, deskOf) };
  }
}
