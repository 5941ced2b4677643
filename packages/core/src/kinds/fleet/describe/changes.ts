import { counted } from "../../../common/format.ts";
import { type Crewing, type CrewLeg, workDuties } from "../evaluate/crews.ts";
import type { Assessment } from "../evaluate/metrics.ts";
import type { Operation, TimedLeg } from "../evaluate/rotations.ts";
import type { Change } from "../result-schema.ts";
import { reliefReason } from "./crews.ts";

/** A change, with what it takes to make decisions of changes. */
export interface PlacedChange {
  change: Change;
  /** The leg of the plan that it shapes. */
  leg?: TimedLeg;
  /** What it is for, where that does not depend on the other changes. */
  purpose?: string;
}

/** A change before its time is put in the scenario's style. */
type Draft = Omit<Change, "departure"> & { departure: number } & Omit<PlacedChange, "change">;

const NOT_NEEDED = "It is no longer needed.";

/** What was meant for a flight before the plan. */
interface Intent {
  aircraft: string | undefined;
  departure: number;
  cancelled: boolean;
}

function flightChanges({ show }: Operation, flight: string, leg: TimedLeg, before: Intent): Draft[] {
  const { aircraft, from, to, departure } = leg;
  const common = { leg, flight, aircraft, from, to, departure };
  if (before.cancelled)
    return [{ action: "reinstate", ...common, detail: `Reinstate ${flight} on ${aircraft} at ${show(departure)}.` }];
  const changes: Draft[] = [];
  if (before.aircraft === undefined) {
    changes.push({ action: "assign", ...common, detail: `Fly ${flight} with ${aircraft}.` });
  } else if (before.aircraft !== aircraft) {
    const detail = `Fly ${flight} with ${aircraft} in place of ${before.aircraft}.`;
    changes.push({ action: "swap", ...common, previousAircraft: before.aircraft, detail });
  }
  const shift = departure - before.departure;
  if (shift !== 0) {
    const detail = `Retime ${flight} to ${show(departure)}, ${Math.abs(shift)} min ${shift > 0 ? "later" : "earlier"}.`;
    changes.push({ action: "retime", ...common, previousDeparture: show(before.departure), detail });
  }
  return changes;
}

function allFlightChanges(operation: Operation, earlier: Operation | undefined): Draft[] {
  const legsByFlight = (legs: TimedLeg[]): Map<string | undefined, TimedLeg> =>
    new Map(legs.map((leg) => [leg.flightId, leg]));
  const flown = legsByFlight(operation.legs);
  const flownEarlier = legsByFlight(earlier?.legs ?? []);
  const cancelledEarlier = new Set(earlier?.cancelled);
  return [...operation.open].flatMap(([id, { flight, expected }]): Draft[] => {
    const { aircraft, departure } = flownEarlier.get(id) ?? { aircraft: flight.aircraft, departure: expected };
    const cancelled = cancelledEarlier.has(id);
    const leg = flown.get(id);
    if (leg) return flightChanges(operation, id, leg, { aircraft, departure, cancelled });
    if (cancelled) return [];
    const { from, to } = flight;
    const owner = aircraft === undefined ? {} : { aircraft };
    return [{ action: "cancel", flight: id, ...owner, from, to, departure, detail: `Cancel ${id}, ${from} to ${to}.` }];
  });
}

/** The ferries of `legs` that `others` lack. An extra flight is another thing than an empty leg at the same time. */
function ferriesBeyond(legs: TimedLeg[], others: TimedLeg[]): TimedLeg[] {
  const keyOf = ({ aircraft, from, to, departure, ferryId }: TimedLeg): string =>
    JSON.stringify([aircraft, from, to, departure, ferryId === undefined]);
  const shared = new Set(others.filter(({ ferry }) => ferry).map(keyOf));
  return legs.filter((leg) => leg.ferry && !shared.has(keyOf(leg)));
}

function ferryChanges(
  { legs, now, show }: Operation,
  { travel, crewing }: Assessment,
  earlier: Operation | undefined,
): Draft[] {
  const stillAhead = (earlier?.legs ?? []).filter(({ departure }) => departure >= now);
  const aboard = new Map<string | undefined, number>();
  for (const { rides, passengers } of travel?.rebooked.values() ?? [])
    for (const ride of rides) if (ride && !ride.service) aboard.set(ride.id, (aboard.get(ride.id) ?? 0) + passengers);
  const wayOf = ({ aircraft, from, to, departure }: TimedLeg): string =>
    `${aircraft} from ${from} to ${to} at ${show(departure)}`;
  const dropped = ferriesBeyond(stillAhead, legs).map((leg): Draft => {
    const { aircraft, from, to, departure } = leg;
    return {
      action: "dropFerry",
      aircraft,
      from,
      to,
      departure,
      detail: `Do not ferry ${wayOf(leg)}.`,
      purpose: NOT_NEEDED,
    };
  });
  const added = ferriesBeyond(legs, stillAhead).flatMap((leg): Draft[] => {
    const { aircraft, from, to, departure, ferryId } = leg;
    const common = { leg, aircraft, from, to, departure };
    const passengers = aboard.get(ferryId);
    if (!passengers) return [{ action: "ferry", ...common, detail: `Ferry ${wayOf(leg)}.` }];
    const purpose = `Carries ${counted(passengers, "rebooked passenger")}.`;
    const extra: Draft = {
      action: "ferry",
      ...common,
      detail: `Fly extra flight ${ferryId} with ${wayOf(leg)}.`,
      purpose,
    };
    const call = `Call a reserve at ${from} for extra flight ${ferryId} at ${show(departure)}.`;
    return crewing ? [extra, { action: "relief", ...common, detail: call }] : [extra];
  });
  return [...dropped, ...added];
}

function reliefChanges(operation: Operation, { reliefs }: Crewing, earlier: Operation | undefined): Draft[] {
  const before = earlier ? workDuties(earlier).reliefs : [];
  const keyOf = ({ duty, ride }: CrewLeg): string => JSON.stringify([duty.id, ride.id]);
  const beyond = (some: CrewLeg[], others: CrewLeg[], action: "relief" | "dropRelief"): Draft[] => {
    const shared = new Set(others.map(keyOf));
    return some
      .filter((relief) => !shared.has(keyOf(relief)))
      .map((relief) => {
        const { id: flight, aircraft, from, to, departure } = relief.ride;
        const duty = relief.duty.id;
        const call = `a reserve at ${from} for ${flight} at ${operation.show(departure)}, to take over duty ${duty}.`;
        const [verb, purpose] =
          action === "relief" ? ["Call", reliefReason(operation, relief)] : ["Do not call", NOT_NEEDED];
        return { action, flight, duty, aircraft, from, to, departure, detail: `${verb} ${call}`, purpose };
      });
  };
  return [...beyond(before, reliefs, "dropRelief"), ...beyond(reliefs, before, "relief")];
}

function slotChanges({ rotations, show }: Operation, earlier: Operation | undefined): Draft[] {
  return rotations.flatMap(({ aircraft: { id }, outages, legs, start }, index) =>
    outages.flatMap(({ from, putOff, airport, latestFrom }, slot): Draft[] => {
      const listedFrom = from - putOff;
      const before = (latestFrom > listedFrom ? earlier?.rotations[index].outages[slot].from : undefined) ?? listedFrom;
      if (from === before) return [];
      const last = legs.findLast(({ departure }) => departure < from);
      const place = airport ?? last?.to ?? start ?? "";
      const what = airport === undefined ? `the outage of ${id}` : `the maintenance slot of ${id} at ${airport}`;
      const detail = `Begin ${what} at ${show(from)}, ${Math.abs(from - before)} min ${from > before ? "later" : "earlier"}.`;
      const first = last ? `fly ${last.flightId ?? `to ${last.to}`}` : "land";
      const purpose = from > before ? `Lets ${id} ${first} first.` : "It need not wait so long.";
      return [
        {
          action: "moveSlot",
          aircraft: id,
          from: place,
          to: place,
          departure: from,
          previousDeparture: show(before),
          detail,
          purpose,
        },
      ];
    }),
  );
}

/**
 * What to carry out to get to a valid plan, in order of departure: from `earlier`, or else from the schedule with
 * its known delays. What `earlier` says of flights that have since left, or of ferries before now, is past.
 */
export function changesOf(operation: Operation, assessment: Assessment, earlier?: Operation): PlacedChange[] {
  return [
    ...allFlightChanges(operation, earlier),
    ...ferryChanges(operation, assessment, earlier),
    ...(assessment.crewing ? reliefChanges(operation, assessment.crewing, earlier) : []),
    ...slotChanges(operation, earlier),
  ]
    .sort((a, b) => a.departure - b.departure)
    .map(({ leg, purpose, ...draft }) => ({
      change: { ...draft, departure: operation.show(draft.departure) },
      leg,
      purpose,
    }));
}
