import { sum } from "../../../../../common/lists.ts";
import { type Model, NONE } from "../../../model/index.ts";
import { isOtherService } from "../../../seating/fares.ts";
import { LINKS } from "../../parameters.ts";
import { isWithin, type LinkRow, type Use } from "./family.ts";
import type { LegTerms } from "./index.ts";
import { aircraftLevel } from "./timing.ts";

/** The rows that must exist before a path with this use joins the master. */
export function requiredRows(model: Model, { service, cabin }: Use): LinkRow[] {
  const unlimited = isOtherService(model, service) && model.services.seats[service] === Infinity;
  return cabin === NONE || unlimited ? [] : [{ family: "seats", block: NONE, service, level: cabin }];
}

/** The rows that a path would violate by this use, if it had all its block's weight and the aircraft flew `legs`. */
export function violatedRows(model: Model, block: number, use: Use, legs: readonly LegTerms[]): LinkRow[] {
  const { service, departsFrom, arrivesBy } = use;
  if (isOtherService(model, service)) return [];
  let flown = 0;
  let tooEarly = 0;
  let tooLate = 0;
  let firstTooLate = Infinity;
  for (const { weight, leg } of legs) {
    flown += weight;
    if (leg.departure < departsFrom) tooEarly += weight;
    if (leg.arrival <= arrivesBy) continue;
    tooLate += weight;
    if (weight > LINKS.violation / legs.length) firstTooLate = Math.min(firstTooLate, leg.arrival);
  }
  const rows: LinkRow[] = [];
  // A crew's cover row, and the lateness row of passengers as booked, already say that the flight must fly.
  if (flown < 1 - LINKS.violation && use.cabin !== NONE && !use.paysLateness)
    rows.push({ family: "departs", block, service, level: 0 });
  if (tooEarly > LINKS.violation) rows.push({ family: "departs", block, service, level: departsFrom });
  // As late a time as is violated, or the path would escape the row by one minute after another.
  if (tooLate > LINKS.violation)
    rows.push({ family: "arrives", block, service, level: Math.min(use.deadline, firstTooLate - 1) });
  for (const side of ["staysFromLast", "staysForNext"] as const)
    if (use[side] !== NONE) rows.push({ family: "aircraft", block, service, level: aircraftLevel(use[side], side) });
  return rows;
}

/** The rows for times within which the passengers who `use` some extra flights are more than the seats of `legs`. */
export function overfullExtras(
  { tails }: Model,
  uses: { use: Use; passengers: number }[],
  legs: readonly LegTerms[],
): LinkRow[] {
  const flown = legs.filter(({ weight }) => weight > LINKS.violation);
  return uses.flatMap(({ use: { service, cabin, departsFrom, arrivesBy } }): LinkRow[] => {
    const within = {
      departsFrom: flown.some(({ leg }) => leg.departure < departsFrom) ? departsFrom : 0,
      arrivesBy: Math.min(...flown.map(({ leg }) => (leg.arrival > arrivesBy ? leg.arrival - 1 : Infinity))),
    };
    if (within.departsFrom === 0 && within.arrivesBy === Infinity) return [];
    const wanted = sum(uses, ({ use, passengers }) =>
      use.cabin === cabin && isWithin(within, use.departsFrom, use.arrivesBy) ? passengers : 0,
    );
    const seats = sum(legs, ({ aircraft, leg, weight }) =>
      isWithin(within, leg.departure, leg.arrival) ? weight * tails[aircraft].cabins[cabin] : 0,
    );
    return wanted > seats * (1 + LINKS.violation) && seats > 0
      ? [{ family: "seats", block: NONE, service, level: cabin, within }]
      : [];
  });
}
