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
  return { legs, cancelled };
}
