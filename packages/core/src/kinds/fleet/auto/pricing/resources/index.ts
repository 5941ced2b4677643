import type { RouteLeg, Tail } from "../../../model/index.ts";
import type { Problem } from "../../problem.ts";
import { aircraftDelay } from "./aircraft-delay.ts";
import { flightCount } from "./flight-count.ts";
import { flyingMinutesLeft } from "./flying-minutes.ts";
import type { Resource } from "./resource.ts";

/** Each gives its rule's resource for an aircraft, or nothing if the rule cannot bind it. */
const RULES: ((problem: Problem, tail: Tail, openFlights: number) => Resource | undefined)[] = [
  flightCount,
  aircraftDelay,
  flyingMinutesLeft,
];

/** The resources of an aircraft that has `openFlights` to choose from. */
export function resourcesOf(problem: Problem, tail: Tail, openFlights: number): Resource[] {
  const resources: Resource[] = [];
  for (const rule of RULES) {
    const resource = rule(problem, tail, openFlights);
    if (resource) resources.push(resource);
  }
  return resources;
}

/** Whether a whole route keeps its aircraft's resources. What they ask at a maintenance slot is `placeSlots`' to check. */
export function keepsResources(problem: Problem, tail: Tail, legs: RouteLeg[]): boolean {
  return resourcesOf(problem, tail, legs.length).every((resource) => {
    let used = 0;
    for (const { flight, departure, arrival } of legs) {
      used = resource.extend(used, flight, departure, arrival - departure);
      if (used === Infinity) return false;
    }
    return resource.mayEnd?.(used) ?? true;
  });
}
