import { isOtherService } from "../../../seating/fares.ts";
import { LINKS } from "../../parameters.ts";
import { isWithin, type LinkFamily } from "./family.ts";

/** The passengers in cabin `level` of a service are at most its seats. */
export const seats: LinkFamily = {
  weight: ({ passengers }) => LINKS.seatWeight / (passengers?.meanLoad ?? 1) ** 2,
  target: (model, { service }) => (isOtherService(model, service) ? model.services.seats[service] : 0),
  demand: ({ passengers }, { level, within }, { cabin, departsFrom, arrivesBy }, block) =>
    cabin === level && isWithin(within, departsFrom, arrivesBy) ? (passengers?.itineraries[block].passengers ?? 0) : 0,
  supply: ({ tails }, { level, within }, { aircraft, leg }) =>
    isWithin(within, leg.departure, leg.arrival) ? tails[aircraft].cabins[level] : 0,
  reward(_, { level, within }, dual, reward) {
    if (within) reward.offer({ amount: dual, perSeatIn: level, ...within });
    else reward.bySeats.push((cabins) => dual * cabins[level]);
  },
};
