import type { Operation, TimedLeg } from "../evaluate/rotations.ts";
import type { Change } from "../result-schema.ts";

/** A change before its time is put in the scenario's style. */
type Draft = Omit<Change, "departure"> & { departure: number };

/** What was meant for a flight before the plan. */
interface Intent {
  aircraft: string | undefined;
  departure: number;
  cancelled: boolean;
}

function flightChanges({ show }: Operation, flight: string, leg: TimedLeg, before: Intent): Draft[] {
  const { aircraft, from, to, departure } = leg;
  const common = { flight, aircraft, from, to, departure };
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

/** The ferries of `legs` that `others` lack. */
function ferryChanges(
  { show }: Operation,
  action: "ferry" | "dropFerry",
  legs: TimedLeg[],
  others: TimedLeg[],
): Draft[] {
  const keyOf = ({ aircraft, from, to, departure }: TimedLeg): string =>
    JSON.stringify([aircraft, from, to, departure]);
  const shared = new Set(others.filter(({ ferry }) => ferry).map(keyOf));
  const verb = action === "ferry" ? "Ferry" : "Do not ferry";
  return legs
    .filter((leg) => leg.ferry && !shared.has(keyOf(leg)))
    .map(({ aircraft, from, to, departure }) => {
      const detail = `${verb} ${aircraft} from ${from} to ${to} at ${show(departure)}.`;
      return { action, aircraft, from, to, departure, detail };
    });
}

/**
 * What to carry out to get to a valid plan, in order of departure: from `earlier`, or else from the schedule with
 * its known delays. What `earlier` says of flights that have since left, or of ferries before now, is past.
 */
export function changesOf(operation: Operation, earlier?: Operation): Change[] {
  const legsByFlight = (legs: TimedLeg[]): Map<string | undefined, TimedLeg> =>
    new Map(legs.map((leg) => [leg.flightId, leg]));
  const flown = legsByFlight(operation.legs);
  const flownEarlier = legsByFlight(earlier?.legs ?? []);
  const cancelledEarlier = new Set(earlier?.cancelled);
  const drafts = [...operation.open].flatMap(([id, { flight, expected }]): Draft[] => {
    const { aircraft, departure } = flownEarlier.get(id) ?? { aircraft: flight.aircraft, departure: expected };
    const cancelled = cancelledEarlier.has(id);
    const leg = flown.get(id);
    if (leg) return flightChanges(operation, id, leg, { aircraft, departure, cancelled });
    if (cancelled) return [];
    const { from, to } = flight;
    const owner = aircraft === undefined ? {} : { aircraft };
    return [{ action: "cancel", flight: id, ...owner, from, to, departure, detail: `Cancel ${id}, ${from} to ${to}.` }];
  });
  const stillAhead = (earlier?.legs ?? []).filter(({ departure }) => departure >= operation.now);
  return [
    ...drafts,
    ...ferryChanges(operation, "dropFerry", stillAhead, operation.legs),
    ...ferryChanges(operation, "ferry", operation.legs, stillAhead),
  ]
    .sort((a, b) => a.departure - b.departure)
    .map((draft) => ({ ...draft, departure: operation.show(draft.departure) }));
}
