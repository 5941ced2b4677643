import { formatNumber } from "../../../common/format.ts";
import { sum } from "../../../common/lists.ts";
import { airportAt, countOf, flyingCost, flyingMinutes, NEVER, NONE, type RouteLeg } from "../model/index.ts";
import { timeOf } from "../model/plan.ts";
import { outageDuring, readyFor } from "../model/traffic.ts";
import { inboundWhy, limitWhy, notReadyWhy, outageWhy, type Setting, type Why } from "./why.ts";

/** A cancelled flight in its plan. */
export interface Cancelled extends Setting {
  flight: number;
  /** The open flight that the schedule has before it on its planned aircraft, or NONE. */
  inbound: number;
  /** That flight's leg, if it flies. */
  inboundLeg: RouteLeg | undefined;
}

function outOfTime({ model, flight }: Cancelled): Why | undefined {
  const { earliest, latest } = model.flights;
  if (earliest[flight] <= latest[flight]) return undefined;
  const detail = `It cannot leave before ${timeOf(model, earliest[flight])}, and may not after ${timeOf(model, latest[flight])}.`;
  return { code: "outOfTime", detail, ids: [] };
}

function noAircraft({ model, flight }: Cancelled): Why | undefined {
  if (model.tails.some((_, aircraft) => flyingMinutes(model, aircraft, flight) > 0)) return undefined;
  return { code: "noAircraft", detail: "No aircraft has the type, the range and the right to land for it.", ids: [] };
}

function airportFull({ model, traffic, flight }: Cancelled): Why | undefined {
  const { from, to, earliest, latest, minutesByType } = model.flights;
  const durations = minutesByType.map((minutes) => minutes[flight]).filter((minutes) => minutes > 0);
  const fits = (minutes: number): boolean =>
    traffic.firstDeparture([], from[flight], to[flight], minutes, earliest[flight], latest[flight]) !== NEVER;
  if (durations.some(fits)) return undefined;
  const full = traffic.fullWindow(from[flight], to[flight], earliest[flight], durations[0]);
  return limitWhy(model, full, "in the time that the flight may wait");
}

function plannedAircraftOut({ model, routes, traffic, flight }: Cancelled): Why | undefined {
  const { from, to, earliest, latest, planned } = model.flights;
  const aircraft = planned[flight];
  const tail = model.tails[aircraft];
  const minutes = flyingMinutes(model, aircraft, flight);
  const ids = [tail.id];
  if (minutes === 0) return { code: "noAircraft", detail: `Aircraft ${tail.id} may not fly it.`, ids };
  if (tail.ready > latest[flight]) return notReadyWhy(model, tail);
  const ready = Math.max(tail.ready, earliest[flight]);
  if (traffic.firstDeparture(tail.outages, from[flight], to[flight], minutes, ready, latest[flight]) === NEVER) {
    const outage = outageDuring(tail.outages, ready, latest[flight] - ready + minutes);
    return outage ? outageWhy(model, tail, outage) : notReadyWhy(model, tail);
  }
  if (routes[aircraft].filter((leg) => countOf(model.flights, leg.flight) === 1).length < tail.maxFlights)
    return undefined;
  return { code: "aircraftOut", detail: `Aircraft ${tail.id} has used up its "maxFlights".`, ids };
}

function lateInbound({ model, flight, inbound, inboundLeg }: Cancelled): Why | undefined {
  const { planned, latest, ids } = model.flights;
  const tail = model.tails[planned[flight]];
  const landed = inboundLeg?.arrival ?? tail.landed;
  const ready = readyFor(model, planned[flight], landed, flight);
  return ready > latest[flight] ? inboundWhy(model, tail, landed, ready, inboundLeg && ids[inbound]) : undefined;
}

function flyingMinutesUsedUp({ operation, model, flight }: Cancelled): Why | undefined {
  const { planned, earliest } = model.flights;
  const { aircraft, legs, outages } = operation.rotations[planned[flight]];
  const needed = flyingMinutes(model, planned[flight], flight);
  for (const { binding, from, flyingMinutesLeft } of outages) {
    const spare =
      flyingMinutesLeft - sum(legs, ({ departure, arrival }) => (departure < from ? arrival - departure : 0));
    if (!binding || from <= model.origin + earliest[flight] || needed <= spare) continue;
    const detail = `It takes ${needed} min, and aircraft ${aircraft.id} has ${spare} to spare before its maintenance slot at ${operation.show(from)}.`;
    return { code: "flyingMinutes", detail, ids: [aircraft.id] };
  }
  return undefined;
}

function noCrew({ people, model, flight, inboundLeg }: Cancelled): Why | undefined {
  const { planned, earliest, ids, from } = model.flights;
  const aircraft = planned[flight];
  const ready = readyFor(model, aircraft, inboundLeg?.arrival ?? model.tails[aircraft].landed, flight);
  const arrival = Math.max(ready, earliest[flight]) + flyingMinutes(model, aircraft, flight);
  return people.noCrew(ids[flight], model.airports[from[flight]], model.origin + arrival);
}

/** The planned aircraft's place when the flight is due: it may be held there for maintenance, or be somewhere else. */
function plannedAircraftPlace({ model, routes, flight, inbound, inboundLeg }: Cancelled): Why | undefined {
  const { from, to, earliest, planned, ids } = model.flights;
  const tail = model.tails[planned[flight]];
  const route = routes[planned[flight]];
  const due = Math.max(earliest[flight], inboundLeg?.arrival ?? 0);
  const place = airportAt(route, tail.airport, due);
  if (place === from[flight]) {
    const leaves = route.find(({ departure }) => departure >= due)?.departure ?? NEVER;
    const slot = tail.outages.find((outage) => outage.airport === place && outage.to > due && outage.from < leaves);
    return slot && outageWhy(model, tail, slot);
  }
  const origin = model.airports[from[flight]];
  if ((inbound === NONE ? tail.airport : to[inbound]) !== from[flight]) {
    const detail = `The schedule does not bring aircraft ${tail.id} to ${origin}.`;
    return { code: "aircraftElsewhere", detail, ids: [tail.id] };
  }
  if (inbound === NONE || inboundLeg) return undefined;
  const detail = `${ids[inbound]}, which would have brought aircraft ${tail.id} to ${origin}, is cancelled.`;
  return { code: "inboundCancelled", detail, ids: [tail.id, ids[inbound]] };
}

const ANY_AIRCRAFT = [outOfTime, noAircraft, airportFull];
const PLANNED_AIRCRAFT = [plannedAircraftOut, lateInbound, flyingMinutesUsedUp, noCrew, plannedAircraftPlace];

function cheaperThanFlying({ model, flight }: Cancelled): Why {
  const { planned, cancelCost } = model.flights;
  const aircraft = planned[flight];
  const flying =
    aircraft === NONE ? 0 : flyingCost(model, model.tails[aircraft].hourlyCost, flyingMinutes(model, aircraft, flight));
  const besides = model.passengers ? " besides rebooking its passengers" : "";
  const saving = flying > 0 ? `, saves ${formatNumber(flying)} of flying` : "";
  const detail = `Cancelling it costs ${formatNumber(cancelCost[flight])}${besides}${saving}, and no cheaper way to fly it was found.`;
  return { code: "cheaperThanFlying", detail, ids: [] };
}

/** The firmest reason why a flight is cancelled: what stops any aircraft, then what stops its own, then its cost. */
export function cancellationCause(cancelled: Cancelled): Why {
  const { planned } = cancelled.model.flights;
  const { flight } = cancelled;
  for (const find of planned[flight] === NONE ? ANY_AIRCRAFT : [...ANY_AIRCRAFT, ...PLANNED_AIRCRAFT]) {
    const why = find(cancelled);
    if (why) return why;
  }
  return cheaperThanFlying(cancelled);
}
