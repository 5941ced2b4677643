import { type Model, NONE } from "../../../model/index.ts";
import { isOtherService } from "../../../seating/leg-terms.ts";
import { LINKS } from "../../parameters.ts";
import type { LinkRow, Times, Use } from "./family.ts";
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
  const addTiming = (within?: Times): number => rows.push({ family: "timing", block, service, level: 0, within });
  // As late a time as is violated, or the path would escape the row by one minute after another.
  const by = Math.min(use.deadline, firstTooLate - 1);
  // A crew's cover row, and the lateness row of passengers as booked, already say that the flight must fly.
  if (flown < 1 - LINKS.violation && use.cabin !== NONE && !use.paysLateness) addTiming();
  if (tooEarly > LINKS.violation) addTiming({ departsFrom, arrivesBy: Infinity });
  if (tooLate > LINKS.violation) addTiming({ departsFrom: 0, arrivesBy: by });
  if (Math.min(tooEarly, tooLate) > LINKS.violation) addTiming({ departsFrom, arrivesBy: by });
  for (const side of ["staysFromLast", "staysForNext"] as const)
    if (use[side] !== NONE) rows.push({ family: "aircraft", block, service, level: aircraftLevel(use[side], side) });
  return rows;
}
