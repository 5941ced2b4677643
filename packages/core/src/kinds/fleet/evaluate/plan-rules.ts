import { counted } from "../../../common/format.ts";
import { groupBy, sum } from "../../../common/lists.ts";
import { toMinute } from "../../../common/time.ts";
import type { Note } from "../../../result.ts";
import type { Movement } from "../terms.ts";
import type { Operation } from "./rotations.ts";

type Breach = Omit<Note, "code">;

function flightsNamed({ legs, cancelled }: Operation): string[] {
  return [...legs.map(({ flightId }) => flightId).filter((id) => id !== undefined), ...cancelled];
}

function unknownAircraft({ legs, fleet }: Operation): Breach[] {
  const unknown = new Set(legs.map(({ aircraft }) => aircraft).filter((id) => !fleet.has(id)));
  return Array.from(unknown, (id) => ({ detail: `Aircraft ${id} is not in the scenario.`, ids: [id] }));
}

function unknownFlight(operation: Operation): Breach[] {
  const unknown = new Set(flightsNamed(operation).filter((id) => !operation.open.has(id)));
  return [
    ...Array.from(unknown, (id) => ({
      detail: `Flight ${id} has left, is cancelled already, or is not in the scenario.`,
      ids: [id],
    })),
    ...operation.legs
      .filter(({ ferry, flightId }) => !ferry && flightId === undefined)
      .map(({ aircraft, from, to }) => ({
        detail: `The leg of ${aircraft} from ${from} to ${to} has neither "flight" nor "ferry".`,
        ids: [aircraft],
      })),
  ];
}

function flightOnce(operation: Operation): Breach[] {
  const mentions = new Map<string, number>();
  for (const id of flightsNamed(operation)) mentions.set(id, (mentions.get(id) ?? 0) + 1);
  return [...operation.open.keys()]
    .filter((id) => mentions.get(id) !== 1)
    .map((id) => {
      const times = mentions.get(id) ?? 0;
      const fault = times === 0 ? "is neither flown nor cancelled" : `is in the plan ${times} times`;
      return { detail: `Flight ${id} ${fault}.`, ids: [id] };
    });
}

function cancellation({ scenario: { objective = "cost" }, cancelled }: Operation): Breach[] {
  if (objective === "cost") return [];
  return cancelled.map((id) => ({
    detail: `Flight ${id} is cancelled, which ${objective} does not allow.`,
    ids: [id],
  }));
}

function pinnedCancelled({ cancelled, open }: Operation): Breach[] {
  return cancelled
    .filter((id) => open.get(id)?.flight.pinned)
    .map((id) => ({ detail: `Flight ${id} is pinned, yet cancelled.`, ids: [id] }));
}

function maintenanceSlot({ rotations, show }: Operation): Breach[] {
  return rotations.flatMap(({ aircraft: { id }, outages, legs, start }) =>
    outages.flatMap(({ binding, from, airport }) => {
      const place = legs.findLast(({ departure }) => departure < from)?.to ?? start;
      if (!binding || place === airport) return [];
      const detail = `Aircraft ${id} is at ${place} when its maintenance slot at ${airport} begins, at ${show(from)}.`;
      return [{ detail, ids: [id] }];
    }),
  );
}

function flyingMinutesLeft({ rotations, show }: Operation): Breach[] {
  return rotations.flatMap(({ aircraft: { id }, outages, legs }) =>
    outages.flatMap(({ binding, from, flyingMinutesLeft: left }) => {
      const minutes = sum(legs, ({ departure, arrival }) => (departure < from ? arrival - departure : 0));
      if (!binding || minutes <= left) return [];
      const detail = `Aircraft ${id} flies ${minutes} min before its maintenance slot at ${show(from)}, and has ${left} left.`;
      return [{ detail, ids: [id] }];
    }),
  );
}

function movedSlot({ plan: { movedSlots = [] }, fleet, show }: Operation): Breach[] {
  const moves = groupBy(movedSlots, ({ aircraft, slot }) => `${slot} ${aircraft}`);
  return [...moves.values()].flatMap(([{ aircraft, slot, from }, again]) => {
    const breach = (fault: string): Breach[] => [
      { detail: `Entry ${slot} of "unavailable" of aircraft ${aircraft} ${fault}.`, ids: [aircraft] },
    ];
    const downtime = fleet.get(aircraft)?.downtimes[slot];
    if (!downtime) return breach("is not in the scenario");
    if (again) return breach("is moved twice");
    if (downtime.latestFrom === downtime.from) return breach("may not be put off");
    if (toMinute(from) > downtime.from && toMinute(from) <= downtime.latestFrom) return [];
    return breach(
      `is moved to ${from}, but must begin after ${show(downtime.from)} and by ${show(downtime.latestFrom)}`,
    );
  });
}

function slotOverlap({ rotations, show }: Operation): Breach[] {
  return rotations.flatMap(({ aircraft: { id }, outages }) =>
    outages.flatMap((moved) => {
      const other =
        moved.putOff !== 0 && outages.find((one) => one !== moved && one.from < moved.to && moved.from < one.to);
      if (!other) return [];
      const detail = `The slot of aircraft ${id} that is moved to ${show(moved.from)} overlaps the one from ${show(other.from)}.`;
      return [{ detail, ids: [id] }];
    }),
  );
}

/** A slot that can wait for the aircraft that is on its way there must do so. */
function slotBeforeLanding({ rotations, now, show }: Operation): Breach[] {
  return rotations.flatMap(({ aircraft: { id }, outages, flown }) => {
    const last = flown.at(-1);
    return outages.flatMap(({ airport, from, putOff, latestFrom }) => {
      if (!last || airport !== last.to || from - putOff < now || latestFrom < last.arrival || from >= last.arrival)
        return [];
      const detail = `Aircraft ${id} lands at ${show(last.arrival)}, so its maintenance slot at ${show(from)} must be put off.`;
      return [{ detail, ids: [id] }];
    });
  });
}

function flightCount({ rotations }: Operation): Breach[] {
  return rotations.flatMap(({ aircraft: { id, minFlights = 0, maxFlights = Infinity }, flown, legs }) => {
    const count =
      flown.filter(({ ferry }) => !ferry).length +
      legs.filter(({ ferry, open }) => !ferry && !open?.flight.ferry).length;
    if (count >= minFlights && count <= maxFlights) return [];
    const limit = count < minFlights ? `must have at least ${minFlights}` : `may have at most ${maxFlights}`;
    return [{ detail: `Aircraft ${id} has ${counted(count, "flight")}, and ${limit}.`, ids: [id] }];
  });
}

/** A departure or an arrival. One that has happened has no `id`. */
interface Event {
  time: number;
  id: string | undefined;
}

/** By airport, in order of time. */
function eventsOf({ rotations, legs }: Operation, way: "departures" | "arrivals"): Map<string, Event[]> {
  const event = (leg: Movement, id?: string): Event & { airport: string } =>
    way === "departures" ? { airport: leg.from, time: leg.departure, id } : { airport: leg.to, time: leg.arrival, id };
  const events = [
    ...rotations.flatMap(({ flown }) => flown.map((leg) => event(leg))),
    ...legs.map((leg) => event(leg, leg.flightId ?? leg.aircraft)),
  ].sort((a, b) => a.time - b.time);
  return groupBy(events, ({ airport }) => airport);
}

function between(events: Event[], from: number, to: number): Event[] {
  const firstFrom = (time: number): number => {
    let low = 0;
    let high = events.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (events[middle].time < time) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return events.slice(firstFrom(from), firstFrom(to));
}

/** A window that flown legs alone have overfilled is no fault of the plan. */
function airportLimit(operation: Operation): Breach[] {
  const { scenario, limits, show } = operation;
  if (limits.length === 0) return [];
  return (["departures", "arrivals"] as const).flatMap((way) => {
    const events = eventsOf(operation, way);
    return (scenario.airportLimits ?? []).flatMap(({ airport, everyMinutes, [way]: allowed = Infinity }, index) => {
      const { from, to } = limits[index];
      const inLimit = between(events.get(airport) ?? [], from, to);
      if (inLimit.length <= allowed) return [];
      const step = everyMinutes ?? to - from;
      return [...groupBy(inLimit, ({ time }) => time - ((time - from) % step))].flatMap(([start, inside]) => {
        const ids = inside.flatMap(({ id }) => id ?? []);
        if (inside.length <= allowed || ids.length === 0) return [];
        const window = `from ${show(start)} to ${show(Math.min(to, start + step))}`;
        const detail = `The ${way} at ${airport} ${window} number ${inside.length}, and the limit is ${allowed}.`;
        return [{ detail, ids: [airport, ...ids] }];
      });
    });
  });
}

/** The rules that span legs, by the code of their violations. */
export const PLAN_RULES: Record<string, (operation: Operation) => Breach[]> = {
  unknownAircraft,
  unknownFlight,
  flightOnce,
  cancellation,
  pinnedCancelled,
  maintenanceSlot,
  flyingMinutesLeft,
  movedSlot,
  slotOverlap,
  slotBeforeLanding,
  flightCount,
  airportLimit,
};
