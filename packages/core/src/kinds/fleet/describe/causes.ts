import { scheduledOrder } from "../baseline.ts";
import type { Operation } from "../evaluate/rotations.ts";
import { modelOf } from "../model/compile.ts";
import { type Model, NONE, type RouteLeg } from "../model/index.ts";
import { fromPlan } from "../model/plan.ts";
import { Traffic } from "../model/traffic.ts";
import type { Cause } from "../result-schema.ts";
import { cancellationCause } from "./cancellation-cause.ts";
import { delayCause } from "./delay-cause.ts";
import type { People, Setting } from "./why.ts";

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

/** The scenario's model, with each outage where the plan has it. */
function modelUnder({ scenario, rotations }: Operation): Model {
  const model = modelOf(scenario);
  const tails = model.tails.map((tail, aircraft) => {
    const placed = rotations[aircraft].outages;
    if (placed.every(({ putOff }) => putOff === 0)) return tail;
    const outages = tail.outages.map((outage) => {
      const { from, to, binding } = placed[outage.index];
      const airport = binding && outage.airport === NONE ? outage.airportIfMoved : outage.airport;
      return { ...outage, from: from - model.origin, to: to - model.origin, airport };
    });
    return { ...tail, outages: outages.sort((a, b) => a.from - b.from) };
  });
  return { ...model, tails };
}

/** A cause for each flight that a valid plan cancels or flies later than scheduled, in the order they are due. */
export function causesOf(operation: Operation, people: People): Cause[] {
  const model = modelUnder(operation);
  const { flights } = model;
  const setting: Setting = {
    operation,
    people,
    model,
    routes: fromPlan(model, operation.plan),
    traffic: new Traffic(model),
  };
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
