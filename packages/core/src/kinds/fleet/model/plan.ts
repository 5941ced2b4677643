import { indexById } from "../../../common/lists.ts";
import { fromMinute, type Time, toMinute } from "../../../common/time.ts";
import type { FleetPlan, Leg, MovedSlot, Rebooking } from "../schema.ts";
import { rebookedGroups, Seater, type Seating } from "../seating/index.ts";
import { isOtherService } from "../seating/leg-terms.ts";
import { type Group, keyOf } from "../seating/timetable.ts";
import { type Model, NONE, type Routes } from "./index.ts";
import type { Passengers } from "./people.ts";
import { crewRoutes } from "./reliefs.ts";
import { placeSlots } from "./slots.ts";

/** A time of the model, in the scenario's style. */
export function timeOf({ origin, dated }: Model, minute: number): Time {
  return fromMinute(origin + minute, dated);
}

/** By key: an id that nothing else has, for each extra flight that the groups take. */
function extraIds({ scenario, services }: Model, groups: Group[]): Map<number, string> {
  const keys = [...new Set(groups.flatMap((group) => group.keys.filter((key) => key >= services.firstExtra)))];
  if (keys.length === 0) return new Map();
  const { flights, otherServices = [], itineraries = [] } = scenario;
  const taken = indexById([...flights, ...otherServices, ...itineraries]);
  let number = 0;
  const nextId = (): string => {
    do number++;
    while (taken.has(`extra-${number}`));
    return `extra-${number}`;
  };
  return new Map(keys.sort((a, b) => a - b).map((key) => [key, nextId()]));
}

function toRebooking(model: Model, passengers: Passengers, group: Group, extras: Map<number, string>): Rebooking {
  const { id, booked, cabins: bookedCabins } = passengers.itineraries[group.itinerary];
  const usual = group.keys.map((key) => bookedCabins[Math.max(0, booked.indexOf(key))]);
  const cabins = group.keys.map((key, leg) => (isOtherService(model, key) ? usual[leg] : group.cabins[leg]));
  return {
    itinerary: id,
    passengers: group.passengers,
    flights: group.keys.map((key) => extras.get(key) ?? model.services.ids[key]),
    ...(cabins.some((cabin, leg) => cabin !== usual[leg]) && {
      cabins: cabins.map((cabin) => passengers.cabins[cabin]),
    }),
  };
}

function movedSlots(model: Model, routes: Routes): MovedSlot[] {
  return model.tails.flatMap((tail, aircraft) =>
    (placeSlots(tail, routes[aircraft])?.moved ?? []).map(({ slot, start }) => ({
      aircraft: tail.id,
      slot: slot.index,
      from: timeOf(model, start),
    })),
  );
}

/**
 * Routes as the plan that users see, with ids and times in the scenario's style, and with the reliefs and the moved
 * slots that they need. Without a `seating`, the passengers are seated here.
 */
export function toPlan(model: Model, routes: Routes, given?: Seating): FleetPlan {
  const { flights, airports, passengers, crews, scenario } = model;
  const seating = given ?? (passengers && new Seater(model, passengers).seat(routes));
  const rebooked = seating ? rebookedGroups(model, seating) : [];
  const extras = extraIds(model, rebooked);
  const flown = new Uint8Array(flights.count);
  const legs = routes.flatMap((route, aircraft) =>
    route.map((leg): Leg => {
      const { flight, from, to, departure, arrival } = leg;
      const id = extras.get(keyOf(model, aircraft, leg));
      const ferry = flight === NONE;
      if (!ferry) flown[flight] = 1;
      return {
        aircraft: model.tails[aircraft].id,
        ...(ferry ? { ferry } : { flight: flights.ids[flight] }),
        ...(id !== undefined && { id }),
        from: airports[from],
        to: airports[to],
        departure: timeOf(model, departure),
        arrival: timeOf(model, arrival),
        delayMinutes: ferry ? 0 : departure - flights.scheduled[flight],
        addedDelayMinutes: ferry ? 0 : departure - flights.expected[flight],
      };
    }),
  );
  const cancelled = flights.ids.filter((_, flight) => flown[flight] === 0).map((flight) => ({ flight }));
  const plan: FleetPlan = { legs, cancelled };
  if (passengers) plan.rebookings = rebooked.map((group) => toRebooking(model, passengers, group, extras));
  if (crews) {
    plan.reliefs = crewRoutes(model, crews, routes, seating?.extraFlights ?? [])
      .reliefs.filter(({ duty }) => duty !== NONE)
      .map(({ duty, flight }) => ({ duty: crews.duties[duty].id, flight: flights.ids[flight] }));
  }
  if (scenario.aircraft.some(({ unavailable }) => unavailable?.some(({ latestFrom }) => latestFrom !== undefined)))
    plan.movedSlots = movedSlots(model, routes);
  return plan;
}

/** A plan as routes. Of one for an older scenario it keeps the legs of known aircraft that have yet to leave. */
export function fromPlan(model: Model, plan: FleetPlan): Routes {
  const aircraftOf = indexById(model.tails);
  const flightOf = indexById(model.flights.ids);
  const airportOf = indexById(model.airports);
  const routes: Routes = model.tails.map(() => []);
  for (const leg of plan.legs) {
    const aircraft = aircraftOf.get(leg.aircraft);
    const flight = leg.ferry || leg.flight === undefined ? NONE : flightOf.get(leg.flight);
    if (aircraft === undefined || flight === undefined) continue;
    const from = flight === NONE ? airportOf.get(leg.from) : model.flights.from[flight];
    const to = flight === NONE ? airportOf.get(leg.to) : model.flights.to[flight];
    if (from === undefined || to === undefined) continue;
    const [departure, arrival] = [leg.departure, leg.arrival].map((time) => toMinute(time) - model.origin);
    const extra = flight === NONE && model.services.extraOf.size > 0 && leg.id !== undefined;
    routes[aircraft].push({ flight, from, to, departure, arrival, extra });
  }
  return routes.map((legs) => legs.sort((a, b) => a.departure - b.departure));
}

/** A plan's rebookings as groups on the `routes` that `fromPlan` made of it, less those that name what is unknown. */
export function groupsOf(model: Model, plan: FleetPlan, routes: Routes): Group[] {
  if (!model.passengers) return [];
  const { itineraries, cabins } = model.passengers;
  const [itineraryOf, cabinOf, aircraftOf] = [itineraries, cabins, model.tails].map(indexById);
  const keys = indexById(model.services.ids);
  for (const { id, ferry, aircraft: name, departure } of plan.legs) {
    const aircraft = aircraftOf.get(name);
    if (!ferry || id === undefined || aircraft === undefined) continue;
    const leg = routes[aircraft].find((other) => other.departure === toMinute(departure) - model.origin);
    if (leg && leg.departure >= 0) keys.set(id, keyOf(model, aircraft, leg));
  }
  return (plan.rebookings ?? []).flatMap((rebooking) => {
    const itinerary = itineraryOf.get(rebooking.itinerary);
    const taken = rebooking.flights.map((id) => keys.get(id) ?? NONE);
    if (itinerary === undefined || taken.includes(NONE) || !(rebooking.passengers >= 1)) return [];
    const { booked, cabins: usual } = itineraries[itinerary];
    const seats = taken.map((key, leg) => {
      if (isOtherService(model, key)) return 0;
      return cabinOf.get(rebooking.cabins?.[leg] ?? "") ?? usual[Math.max(0, booked.indexOf(key))];
    });
    return [{ itinerary, passengers: Math.floor(rebooking.passengers), keys: taken, cabins: seats, cost: 0 }];
  });
}
