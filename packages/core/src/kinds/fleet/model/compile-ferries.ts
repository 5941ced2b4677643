import { groupBy } from "../../../common/lists.ts";
import type { Ferry } from "./index.ts";
import { forEachType, type Source } from "./source.ts";

interface Way {
  from: string;
  to: string;
  minutes: number;
}

/** By airport: the distinct ferries from there, shortest first. */
function byOrigin({ costs, airports }: Source, ways: Way[]): Ferry[][] {
  const byAirport: Ferry[][] = new Array(airports.list.length).fill([]);
  for (const [from, leaving] of groupBy(ways, (way) => airports.of(way.from))) {
    const distinct = new Map<number, Ferry>();
    for (const { to, minutes } of leaving) {
      const ferry = { to: airports.of(to), minutes, cost: costs.ferry + costs.ferryMinute * minutes };
      distinct.set(minutes * airports.list.length + ferry.to, ferry);
    }
    byAirport[from] = [...distinct.values()].sort((a, b) => a.minutes - b.minutes);
  }
  return byAirport;
}

/** By type, then airport. Types that have the same ferries share one table. */
export function compileFerries(source: Source): Ferry[][][] {
  const { scenario, types } = source;
  const { ferries = [], flights } = scenario;
  if (ferries === "network") {
    const flown = types.list.map((): Way[] => []);
    for (const flight of flights)
      forEachType(source, flight, (type, minutes) => flown[type].push({ from: flight.from, to: flight.to, minutes }));
    return flown.map((ways) => byOrigin(source, ways));
  }
  const named = new Set(ferries.flatMap((ferry) => ferry.types ?? []));
  const allowed = (type: string | undefined): Ferry[][] =>
    byOrigin(
      source,
      ferries.filter((ferry) => !ferry.types || (type !== undefined && ferry.types.includes(type))),
    );
  const common = allowed(undefined);
  return types.list.map((type) => (named.has(type) ? allowed(type) : common));
}
