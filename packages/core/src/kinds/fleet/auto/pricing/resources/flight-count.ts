import { countOf, type Tail } from "../../../model/index.ts";
import type { Problem } from "../../problem.ts";
import type { Resource } from "./resource.ts";

/** `minFlights` and `maxFlights`, for an aircraft that has `openFlights` to choose from. */
export function flightCount(
  { network }: Problem,
  { minFlights, maxFlights }: Tail,
  openFlights: number,
): Resource | undefined {
  const limited = maxFlights < openFlights;
  if (!limited && minFlights === 0) return undefined;
  return {
    extend(used, flight) {
      const flown = used + countOf(network.model.flights, flight);
      return limited && flown > Math.max(0, maxFlights) ? Infinity : flown;
    },
    dominates: (used, other) => (!limited || used <= other) && used >= Math.min(other, minFlights),
    mayEnd: (used) => used >= minFlights && maxFlights >= 0,
  };
}
