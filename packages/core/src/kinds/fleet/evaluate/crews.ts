import { counted, listed } from "../../../common/format.ts";
import { groupBy } from "../../../common/lists.ts";
import type { Note } from "../../../result.ts";
import { crewConnection, type DutyTerms, dutiesOf, reservesAt } from "../crew-terms.ts";
import type { Operation, Ride, TimedLeg } from "./rotations.ts";

/** A flight of a duty that has yet to leave, with the crew as it is before it. */
export interface CrewLeg {
  duty: DutyTerms;
  ride: Ride;
  /** The duty's last flight before it that flies. */
  inbound: Ride | undefined;
  /** Where the crew is, and from when it could leave on this aircraft. */
  airport: string;
  ready: number;
  /** Why a relief crew takes over here, if one does. */
  relief: "elsewhere" | "notInTime" | "outOfHours" | "chosen" | undefined;
}

/** How the crews fare under a plan, valid or not. */
export interface Crewing {
  /** Duty by duty, in each one's order. */
  legs: CrewLeg[];
  /** Those of `legs` at which a relief crew takes over, listed in the plan or not. */
  reliefs: CrewLeg[];
  /** The ferries that carry passengers, each of which takes a relief crew. */
  extraFlights: TimedLeg[];
  /** The duties whose last crew ends at another airport than planned, with that airport. */
  misplaced: { duty: DutyTerms; airport: string }[];
  violations: Note[];
}

function forcedRelief(ride: Ride, airport: string, ready: number, endBy: number): CrewLeg["relief"] {
  if (ride.from !== airport) return "elsewhere";
  if (ride.departure < ready) return "notInTime";
  return ride.arrival > endBy ? "outOfHours" : undefined;
}

/** Takes each relief that it meets out of `chosen`, the flights at which the plan relieves this duty. */
function workDuty({ rides }: Operation, duty: DutyTerms, chosen: Set<string> | undefined, crewing: Crewing): void {
  let airport = duty.flights[0].from;
  let endBy = duty.endBy;
  let inbound: Ride | undefined;
  let inboundPlace = 0;
  for (const [place, { index }] of duty.flights.entries()) {
    const ride = rides[index];
    if (!ride) continue;
    if (!ride.left) {
      const change = inbound?.aircraft === ride.aircraft ? 0 : crewConnection(duty, inboundPlace, place);
      const ready = inbound ? inbound.arrival + change : -Infinity;
      const wanted = chosen?.delete(ride.id);
      const relief = forcedRelief(ride, airport, ready, endBy) ?? (wanted ? "chosen" : undefined);
      crewing.legs.push({ duty, ride, inbound, airport, ready, relief });
      if (relief) endBy = Infinity;
    }
    [airport, inbound, inboundPlace] = [ride.to, ride, place];
  }
  if (airport !== duty.flights[duty.flights.length - 1].to) crewing.misplaced.push({ duty, airport });
}

function reserveViolations({ scenario }: Operation, { reliefs, extraFlights }: Crewing): Note[] {
  const calls = [
    ...reliefs.map(({ duty, ride }) => ({
      airport: ride.from,
      name: `duty ${duty.id} from ${ride.id}`,
      ids: [duty.id, ride.id],
    })),
    ...extraFlights.map(({ from, ferryId = "" }) => ({
      airport: from,
      name: `extra flight ${ferryId}`,
      ids: [ferryId],
    })),
  ];
  return [...groupBy(calls, ({ airport }) => airport)].flatMap(([airport, there]) => {
    const reserves = reservesAt(scenario, airport);
    if (there.length <= reserves) return [];
    const needed = `${counted(there.length, "relief crew")}, for ${listed(there.map(({ name }) => name))}`;
    const detail = `${airport} needs ${needed}, and has ${reserves === 0 ? "none" : reserves} in reserve.`;
    return [{ code: "reserves", detail, ids: [...new Set([airport, ...there.flatMap(({ ids }) => ids)])] }];
  });
}

/** Follows each crew through its duty, and calls the relief crews that the plan lists or forces. */
export function workDuties(operation: Operation): Crewing {
  const { scenario, plan, legs } = operation;
  const chosen = new Map<string, Set<string>>();
  for (const { duty, flight } of plan.reliefs ?? []) chosen.set(duty, (chosen.get(duty) ?? new Set()).add(flight));
  const named = legs.filter(({ ferryId }) => ferryId !== undefined);
  const carrying = new Set<string | undefined>(
    named.length > 0 ? plan.rebookings?.flatMap(({ flights }) => flights) : [],
  );
  const extraFlights = named.filter(({ ferryId }) => carrying.has(ferryId));
  const crewing: Crewing = { legs: [], reliefs: [], extraFlights, misplaced: [], violations: [] };
  for (const duty of dutiesOf(scenario)) workDuty(operation, duty, chosen.get(duty.id), crewing);
  crewing.reliefs = crewing.legs.filter(({ relief }) => relief);
  const unmet = [...chosen].flatMap(([duty, flights]) =>
    Array.from(flights, (flight) => {
      const detail = `Duty ${duty} is relieved at ${flight}, which is no flight that it has yet to fly.`;
      return { code: "relief", detail, ids: [duty, flight] };
    }),
  );
  crewing.violations = [...unmet, ...reserveViolations(operation, crewing)];
  return crewing;
}
