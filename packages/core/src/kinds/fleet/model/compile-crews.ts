import { indexById } from "../../../common/lists.ts";
import type { Flight } from "../schema.ts";
import { type Flights, NONE } from "./index.ts";
import type { Crews, Duty, DutyFlight } from "./people.ts";
import { DEFAULT_CONNECTION, flownTimes, type Source, scheduledMinutes } from "./source.ts";

/** The duties and the reserves. */
export function compileCrews(source: Source, open: Flights): Crews {
  const { scenario, airports, at } = source;
  const listed = new Map(scenario.flights.map((flight) => [flight.id, flight]));
  const openIndex = indexById(open.ids);
  const dutiesOf: number[][] = open.ids.map(() => []);
  const duties = (scenario.duties ?? []).map((duty, index): Duty => {
    const { id, endBy, connectionMinutes: connection = DEFAULT_CONNECTION } = duty;
    const all = duty.flights.map((flight) => listed.get(flight) as Flight);
    const flights = all.flatMap((entry, position): DutyFlight[] => {
      const flight = openIndex.get(entry.id) ?? NONE;
      const flown = flownTimes(source, entry);
      if (flight !== NONE) dutiesOf[flight].push(index);
      else if (!flown) return [];
      const before = all[position - 1];
      const scheduled =
        before && (openIndex.has(before.id) || before.actualDeparture !== undefined)
          ? Math.max(0, at(entry.departure) - at(before.departure) - scheduledMinutes(before))
          : Infinity;
      return [
        {
          flight,
          from: airports.of(entry.from),
          to: airports.of(entry.to),
          arrival: flown?.arrival ?? 0,
          aircraft: flown ? source.aircraft.of(entry.aircraft) : NONE,
          connection: Math.min(connection, scheduled),
        },
      ];
    });
    const ends = { origin: airports.of(all[0].from), destination: airports.of(all[all.length - 1].to) };
    return { id, flights, ...ends, endBy: endBy === undefined ? Infinity : at(endBy), connection };
  });
  const reserves = new Float64Array(airports.list.length).fill(scenario.reserves ? 0 : Infinity);
  for (const { airport, count } of scenario.reserves ?? [])
    if (airports.of(airport) !== NONE) reserves[airports.of(airport)] += count;
  return { duties, reserves, dutiesOf };
}
