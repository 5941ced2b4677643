// What one itinerary or one duty assumes of a service must hold in at least as large a part of the aircraft's columns.
// Together these rows make connections: a path that connects assumes a landing by some time, and a departure after it.
import { NONE } from "../../../model/index.ts";
import { isWithin, type LinkFamily } from "./family.ts";

/** The service flies, and `within` some times if the row has any. */
export const timing: LinkFamily = {
  demand: (_, { within }, { departsFrom, arrivesBy }) => (isWithin(within, departsFrom, arrivesBy) ? 1 : 0),
  supply: (_, { within }, { leg }) => (isWithin(within, leg.departure, leg.arrival) ? 1 : 0),
  reward: (_, { within }, dual, reward) => reward.offer({ amount: dual, ...within }),
};

/** The `level` of an `aircraft` row. A crew's two connections at one flight need a row each, as both may rely on it. */
export function aircraftLevel(tail: number, side: "staysFromLast" | "staysForNext"): number {
  return 2 * tail + (side === "staysForNext" ? 1 : 0);
}

/** The flight is flown by a certain aircraft, so that a crew stays aboard and needs no time to connect. */
export const aircraft: LinkFamily = {
  demand(_, { level }, use) {
    const tail = level % 2 === 1 ? use.staysForNext : use.staysFromLast;
    return tail !== NONE && tail === level >> 1 ? 1 : 0;
  },
  supply: (_, { level }, supply) => (supply.aircraft === level >> 1 ? 1 : 0),
  reward(_, { level }, dual, { byAircraft }) {
    byAircraft.set(level >> 1, (byAircraft.get(level >> 1) ?? 0) + dual);
  },
};
