import { range } from "../../../common/lists.ts";
import type { Random } from "../../../common/random.ts";
import { fromMinute, type Time, toMinute } from "../../../common/time.ts";
import type { FleetPlan, FleetScenario } from "../schema.ts";

function shifted(time: Time, minutes: number): Time {
  return fromMinute(toMinute(time) + minutes, typeof time === "string");
}

/** A plan with one small random change, which may or may not keep it valid. */
export function mutatePlan(scenario: FleetScenario, plan: FleetPlan, random: Random): FleetPlan {
  const legs = plan.legs.map((leg) => ({ ...leg }));
  const cancelled = [...(plan.cancelled ?? [])];
  const aircraft = random.pick(scenario.aircraft).id;
  const index = random.below(legs.length);
  const leg = legs[index];
  const change = leg ? random.below(6) : 0;
  if (change <= 1) {
    const [revived] = change === 0 ? cancelled.splice(random.below(cancelled.length), 1) : [];
    const { from, to, ...like } =
      scenario.flights.find(({ id }) => id === revived?.flight) ?? random.pick(scenario.flights);
    const departure = shifted(like.departure, random.between(0, 8));
    const arrival = shifted(departure, (revived && like.minutes) ?? random.between(1, 4));
    legs.push({ aircraft, ...(revived ?? { ferry: true }), from, to, departure, arrival });
  } else if (change === 2) {
    leg.aircraft = aircraft;
  } else if (change === 3) {
    legs.splice(index, 1);
    if (leg.flight !== undefined) cancelled.push({ flight: leg.flight });
  } else {
    const minutes = random.pick([-3, -2, -1, 1, 2, 5]);
    leg.departure = shifted(leg.departure, minutes);
    leg.arrival = shifted(leg.arrival, minutes);
  }
  return { ...plan, legs, cancelled };
}

/** A list with one entry dropped, or replaced by `drawn`, or with `drawn` added. */
function altered<Item>(list: Item[] | undefined, drawn: Item, random: Random): Item[] {
  const items = [...(list ?? [])];
  items.splice(random.below(items.length), random.below(2), ...(random.below(4) > 0 ? [drawn] : []));
  return items;
}

/** A plan with one small random change to its rebookings, reliefs or moved slots, or else to its legs. */
export function mutateWholePlan(scenario: FleetScenario, plan: FleetPlan, random: Random): FleetPlan {
  const { itineraries, duties = [], flights, otherServices = [] } = scenario;
  const change = random.below(6);
  if (change <= 1 && itineraries) {
    const legs = plan.legs.map((leg, index) => (leg.ferry ? { id: `X${index}`, ...leg } : leg));
    const ids = [...flights, ...otherServices, ...legs].flatMap(({ id }) => id ?? []);
    const taken = range(random.pick([0, 1, 1, 1, 2])).map(() => random.pick(ids));
    const drawn = {
      itinerary: random.pick([...itineraries, ...flights.filter(({ passengers }) => passengers), flights[0]]).id,
      passengers: random.pick([1, 1, 1, 1, 2, 2, 3, 0.5]),
      flights: taken,
      cabins: random.below(3) === 0 ? taken.map(() => random.pick(["economy", "business"])) : undefined,
    };
    return { ...plan, legs, rebookings: altered(plan.rebookings, drawn, random) };
  }
  if (change === 2 && duties.length > 0) {
    const duty = random.pick(duties);
    return { ...plan, reliefs: altered(plan.reliefs, { duty: duty.id, flight: random.pick(duty.flights) }, random) };
  }
  const { id, unavailable = [] } = random.pick(scenario.aircraft);
  if (change !== 3 || unavailable.length === 0) return mutatePlan(scenario, plan, random);
  const slot = random.below(unavailable.length);
  const drawn = { aircraft: id, slot, from: shifted(unavailable[slot].from, random.between(0, 4)) };
  return { ...plan, movedSlots: altered(plan.movedSlots, drawn, random) };
}
