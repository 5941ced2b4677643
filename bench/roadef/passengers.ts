// The challenge prices a trip by its best cabin, its longest haul, its flying time, and whether it is away from home.
import { sum } from "@airside/core/common/lists";
import type { FleetScenario, Itinerary, PassengerClass } from "@airside/core/kinds/fleet/schema";
import { CABINS, type Instance, type Prices, referenceCabin } from "./instance.ts";

/** From shortest to longest: domestic, continental, intercontinental. */
const HAULS = ["D", "C", "I"];

/** What the law gives a passenger, by the trip's flying time: a meal after a delay, and a sum for a cancellation. */
const BANDS = [
  { name: "short", under: 120, mealAfter: 120, cancellation: 250 },
  { name: "medium", under: 270, mealAfter: 180, cancellation: 400 },
  { name: "long", under: Infinity, mealAfter: 240, cancellation: 600 },
];
const MEAL = 15;
const HOTEL = { afterMinutes: 300, cost: 60 };

/** The most that a trip that has not left home may be delayed. */
const MAX_DELAY = { intercontinental: 36 * 60, other: 18 * 60 };

function classOf(
  prices: Prices,
  cabin: string,
  haul: string,
  band: (typeof BANDS)[number],
  away: boolean,
): PassengerClass {
  const price = (list: Map<string, number>, key: string): number => {
    const found = list.get(key);
    if (found === undefined) throw new Error(`config.csv has no price for ${[...key].join(" ")}.`);
    return found;
  };
  const downgrades = CABINS.filter((lower) => prices.downgrade.get(cabin + lower + haul)).map((lower) => [
    lower,
    Object.fromEntries(HAULS.map((leg) => [leg, price(prices.downgrade, cabin + lower + leg)])),
  ]);
  return {
    delayMinute: price(prices.delayMinute, cabin + haul),
    delaySteps: [{ afterMinutes: band.mealAfter, cost: MEAL }, HOTEL],
    stranded: price(away ? prices.cancelledInbound : prices.cancelledOutbound, cabin + haul) + band.cancellation,
    ...(downgrades.length > 0 && { cabinCosts: Object.fromEntries(downgrades) }),
    ...(!away && { maxDelayMinutes: haul === "I" ? MAX_DELAY.intercontinental : MAX_DELAY.other }),
  };
}

/** An instance's trips as itineraries, with a class for each way that they are priced. */
export function passengersOf({
  trips,
  distances,
  prices,
}: Instance): Pick<FleetScenario, "itineraries" | "passengerClasses" | "hauls"> {
  // "P" is a shuttle's haul, between two airports of one city.
  const hauls = distances
    .filter(({ from, to }) => from !== to)
    .map(({ from, to, haul }) => ({ from, to, haul: haul === "P" ? "D" : haul }));
  const haulOf = new Map(hauls.map(({ from, to, haul }) => [`${from} ${to}`, haul]));
  const passengerClasses: Record<string, PassengerClass> = {};
  const itineraries = trips.map((trip): Itinerary => {
    const { id, passengers, flights, cabins } = trip;
    const cabin = referenceCabin(trip);
    const haul =
      HAULS.findLast((one) => flights.some(({ from, to }) => haulOf.get(`${from} ${to}`) === one)) ?? HAULS[0];
    const minutes = sum(flights, ({ departure, arrival }) => arrival - departure);
    const [band] = BANDS.filter(({ under }) => minutes < under);
    const away = trip.direction === "R" || trip.boarded > 0;
    const name = `${cabin}${haul}-${band.name}-${away ? "away" : "home"}`;
    passengerClasses[name] ??= classOf(prices, cabin, haul, band, away);
    return {
      id,
      passengers,
      flights: flights.map((flight) => flight.id),
      cabins: new Set(cabins).size > 1 ? cabins : [cabin],
      class: name,
      fare: Number(trip.fare),
    };
  });
  return { hauls, passengerClasses, itineraries };
}
