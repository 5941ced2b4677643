import { scheduledOrder } from "../baseline.ts";
import { type Model, NONE, type RouteLeg } from "../model/index.ts";
import { fromPlan } from "../model/plan.ts";
import { Traffic } from "../model/traffic.ts";
import type { Cause } from "../result-schema.ts";
import type { FleetPlan } from "../schema.ts";
import { cancellationCause } from "./cancellation-cause.ts";
import { delayCause } from "./delay-cause.ts";
import type { Setting } from "./why.ts";

/** For each flight, the one that the schedule has before it on the same aircraft, or NONE. */
function plannedInbounds(model: Model): Int32Array {
  const { count, planned } = model.flights;
  const inbounds = new Int32Array(count).fill(NONE);
  const last = new Int32Array(model.tails.length).fill(NONE);
  for (const flight of scheduledOrder(model)) {
    inbounds[flight] = last[planned[flight]];
    last[planned[flight]] = flight;
  }
  return inbounds;
}

/** A cause for each flight that a valid plan cancels or flies later than scheduled, in the order they are due. */
export function causesOf(model: Model, plan: FleetPlan): Cause[] {
  const { flights } = model;
  const setting: Setting = { model, routes: fromPlan(model, plan), traffic: new Traffic(model) };
  const flown = new Map<number, { leg: RouteLeg; aircraft: number; position: number }>();
  for (const [aircraft, route] of setting.routes.entries()) {
    for (const [position, leg] of route.entries()) {
      setting.traffic.book(leg);
      if (leg.flight !== NONE) flown.set(leg.flight, { leg, aircraft, position });
    }
  }
  const inbounds = flown.size < flights.count ? plannedInbounds(model) : [];
  return flights.ids.flatMap((id, flight): Cause[] => {
    const place = flown.get(flight);
    if (place?.leg.departure === flights.scheduled[flight]) return [];
    if (place) return [{ flight: id, outcome: "delayed", ...delayCause(setting, place.aircraft, place.position) }];
    const inbound = inbounds[flight];
    const why = cancellationCause({ ...setting, flight, inbound, inboundLeg: flown.get(inbound)?.leg });
    return [{ flight: id, outcome: "cancelled", ...why }];
  });
}
