import { groupBy, sum } from "../../../../../common/lists.ts";
import { type Model, NONE } from "../../../model/index.ts";
import { isOtherService } from "../../../seating/leg-terms.ts";
import { LINKS } from "../../parameters.ts";
import { isWithin, type LinkFamily, type LinkRow, type Supply, type Times, type Use } from "./family.ts";

function seatsFor({ level, among }: LinkRow, cabins: readonly number[]): number {
  return Math.min(cabins[level], among?.passengers ?? Infinity);
}

/** Whether a seat row concerns a block's passengers in a cabin, on a leg that they assume to keep to some times. */
export function takesSeat(
  { level, within, among }: LinkRow,
  block: number,
  cabin: number,
  departure: number,
  arrival: number,
): boolean {
  return cabin === level && isWithin(within, departure, arrival) && (among?.blocks.includes(block) ?? true);
}

/** The passengers in cabin `level` of a service are at most its seats. */
export const seats: LinkFamily = {
  weight: ({ passengers }) => LINKS.seatWeight / (passengers?.meanLoad ?? 1) ** 2,
  target: (model, { service }) => (isOtherService(model, service) ? model.services.seats[service] : 0),
  demand: ({ passengers }, row, { cabin, departsFrom, arrivesBy }, block) =>
    takesSeat(row, block, cabin, departsFrom, arrivesBy) ? (passengers?.itineraries[block].passengers ?? 0) : 0,
  supply: ({ tails }, row, { aircraft, leg }) =>
    isWithin(row.within, leg.departure, leg.arrival) ? seatsFor(row, tails[aircraft].cabins) : 0,
  reward(_, row, dual, reward) {
    if (row.within) reward.offer({ amount: dual, times: (cabins) => seatsFor(row, cabins), ...row.within });
    else reward.bySeats.push((cabins) => dual * seatsFor(row, cabins));
  },
};

/** A path's use of a service, with the path's weight. */
export interface Demand {
  block: number;
  use: Use;
  weight: number;
}

/** The times, beyond none at all, that tell some of the legs apart and that some passengers need. */
function timesNeeded(demands: Demand[], flown: Supply[]): (Times | undefined)[] {
  const times = demands.map(({ use: { departsFrom, arrivesBy } }) => ({
    departsFrom: flown.some(({ leg }) => leg.departure < departsFrom) ? departsFrom : 0,
    arrivesBy: Math.min(...flown.map(({ leg }) => (leg.arrival > arrivesBy ? leg.arrival - 1 : Infinity))),
  }));
  const distinct = new Map(times.map((entry) => [`${entry.departsFrom} ${entry.arrivesBy}`, entry]));
  distinct.delete("0 Infinity");
  return [undefined, ...distinct.values()];
}

/**
 * The most violated seat row of each cabin of a service. Where it is flown in several ways, one row for all passengers
 * is not enough: the seats of a later leg are of no use to those who need an earlier one, and a tenth of a larger
 * aircraft may carry only a tenth of each group, however many seats it has to spare.
 */
export function violatedSeatRows(
  model: Model,
  all: Demand[],
  legs: readonly (Supply & { weight: number })[],
): LinkRow[] {
  const flown = legs.filter(({ weight }) => weight > LINKS.violation);
  if (flown.length < 2) return [];
  const sizeOf = (block: number): number => model.passengers?.itineraries[block].passengers ?? 0;
  return [...groupBy(all, ({ use }) => use.cabin)].flatMap(([level, demands]) => {
    const { service } = demands[0].use;
    let worst: LinkRow | undefined;
    let most = LINKS.violation * (model.passengers?.meanLoad ?? 0);
    for (const within of level === NONE ? [] : timesNeeded(demands, flown)) {
      const inTime = demands.filter(({ use }) => isWithin(within, use.departsFrom, use.arrivesBy));
      const shares = [...groupBy(inTime, ({ block }) => block)]
        .map(([block, own]) => ({ block, share: sum(own, ({ weight }) => weight) }))
        .sort((a, b) => b.share - a.share);
      const supplying = legs.filter(({ leg }) => isWithin(within, leg.departure, leg.arrival));
      const cabinOf = ({ aircraft }: Supply): number => model.tails[aircraft].cabins[level];
      let [wanted, passengers] = [0, 0];
      for (const [index, { block, share }] of shares.entries()) {
        wanted += share * sizeOf(block);
        passengers += sizeOf(block);
        // With seats for all of them on every aircraft, their own rows say as much.
        if (supplying.every((leg) => cabinOf(leg) >= passengers)) continue;
        const excess = wanted - sum(supplying, (leg) => leg.weight * Math.min(passengers, cabinOf(leg)));
        if (excess <= most) continue;
        most = excess;
        const capped = supplying.some((leg) => leg.weight > LINKS.violation && cabinOf(leg) > passengers);
        const blocks = shares
          .slice(0, index + 1)
          .map((entry) => entry.block)
          .sort((a, b) => a - b);
        worst = {
          family: "seats",
          block: NONE,
          service,
          level,
          within,
          among: capped ? { blocks, passengers } : undefined,
        };
      }
    }
    return worst ?? [];
  });
}
