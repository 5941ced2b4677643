import type { Model } from "../../../model/index.ts";
import { type Itinerary, latenessCost } from "../../../model/people.ts";
import type { LinkFamily, LinkRow } from "./family.ts";

function itineraryOf({ passengers }: Model, { block }: LinkRow): Itinerary {
  return passengers?.itineraries[block] as Itinerary;
}

/**
 * Passengers who travel as booked are landed by their last flight, and its aircraft pays for their lateness.
 * One row so prices every minute of delay exactly, for the great majority who are never rebooked.
 */
export const lateness: LinkFamily = {
  demand: (_, __, { paysLateness }) => (paysLateness ? 1 : 0),
  supply: (model, row, { leg }) => (leg.arrival <= itineraryOf(model, row).latestArrival ? 1 : 0),
  supplyCost(model, row, { leg }) {
    const itinerary = itineraryOf(model, row);
    return itinerary.passengers * latenessCost(itinerary, leg.arrival);
  },
  reward(model, row, dual, reward) {
    const itinerary = itineraryOf(model, row);
    reward.offer({ amount: dual, late: { itinerary, passengers: itinerary.passengers } });
  },
};
