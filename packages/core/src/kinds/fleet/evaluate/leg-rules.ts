import { toMinute } from "../../../common/time.ts";
import { minutesOf } from "../terms.ts";
import { isSwap, type Operation, type Rotation, type TimedLeg } from "./rotations.ts";

/** A leg with what comes before it. */
export interface Step {
  operation: Operation;
  rotation: Rotation;
  leg: TimedLeg;
  /** Where the aircraft stands before the leg, and since when. */
  airport: string | undefined;
  landed: number;
}

/** Says how a leg breaks the rule, in words that follow the leg's name; nothing if it keeps it. */
type LegRule = (step: Step) => string | undefined;

function continuity({ leg, airport }: Step): string | undefined {
  return leg.from === airport ? undefined : `leaves ${leg.from}, but the aircraft is at ${airport}`;
}

function turnTime({ leg, rotation, landed }: Step): string | undefined {
  const needed = leg.open?.flight.turnMinutes ?? rotation.aircraft.turnMinutes ?? 0;
  const ground = leg.departure - landed;
  if (ground >= needed) return undefined;
  if (ground < 0) return `leaves ${-ground} min before the aircraft lands`;
  return `has ${ground} min on the ground before it, and needs ${needed}`;
}

function readyAt({ leg, rotation: { aircraft } }: Step): string | undefined {
  if (aircraft.readyAt === undefined || leg.departure >= toMinute(aircraft.readyAt)) return undefined;
  return `leaves before the aircraft is ready, at ${aircraft.readyAt}`;
}

function horizon({ leg, operation: { now, until, show } }: Step): string | undefined {
  if (leg.departure < now) return `leaves at ${show(leg.departure)}, before now, ${show(now)}`;
  return leg.departure > until ? `leaves at ${show(leg.departure)}, after "until", ${show(until)}` : undefined;
}

function range({ leg, rotation }: Step): string | undefined {
  const minutes = leg.arrival - leg.departure;
  const longest = rotation.aircraft.maxLegMinutes ?? Infinity;
  return minutes > longest ? `takes ${minutes} min, and the aircraft may fly at most ${longest}` : undefined;
}

function bannedAirport({ leg, rotation }: Step): string | undefined {
  return rotation.aircraft.bannedAirports?.includes(leg.to) ? `lands at ${leg.to}, which is banned for it` : undefined;
}

function unavailable({ leg, rotation, operation: { show } }: Step): string | undefined {
  const outage = rotation.outages.find(({ from, to }) => leg.arrival > from && leg.departure < to);
  return outage && `flies while the aircraft is unavailable, from ${show(outage.from)} to ${show(outage.to)}`;
}

function ferry({ leg, rotation: { aircraft }, operation }: Step): string | undefined {
  if (!leg.ferry || operation.mayFerry(leg, aircraft.type)) return undefined;
  return `takes ${leg.arrival - leg.departure} min, and no such ferry is allowed for type ${aircraft.type}`;
}

function route({ leg }: Step): string | undefined {
  const { from, to } = leg.open?.flight ?? leg;
  if (leg.from === from && leg.to === to) return undefined;
  return `goes from ${leg.from} to ${leg.to}, but is scheduled from ${from} to ${to}`;
}

function duration({ leg, rotation: { aircraft } }: Step): string | undefined {
  const given = leg.arrival - leg.departure;
  const needed = leg.open ? minutesOf(leg.open.flight, aircraft.type) : given;
  return given === needed ? undefined : `is given ${given} min, but takes ${needed} on type ${aircraft.type}`;
}

function aircraftType({ leg, rotation: { aircraft }, operation }: Step): string | undefined {
  if (!leg.open || operation.mayFly(leg.open.flight, aircraft.type)) return undefined;
  return `may not be flown by type ${aircraft.type}`;
}

function earlyDeparture({ leg: { open, departure }, operation }: Step): string | undefined {
  if (!open || departure >= open.expected) return undefined;
  return `leaves ${open.expected - departure} min before its earliest time, ${operation.show(open.expected)}`;
}

function delayCap({ leg: { open, departure }, operation }: Step): string | undefined {
  if (!open) return undefined;
  const cap = open.flight.maxAddedDelayMinutes ?? operation.scenario.maxAddedDelayMinutes ?? Infinity;
  const added = departure - open.expected;
  return added > cap ? `has ${added} min of added delay, and at most ${cap} are allowed` : undefined;
}

function pinnedAircraft({ leg }: Step): string | undefined {
  return leg.open?.flight.pinned && isSwap(leg) ? `is pinned to ${leg.open.flight.aircraft}` : undefined;
}

/** The rules that each leg must keep, by the code of their violations. */
export const LEG_RULES: Record<string, LegRule> = {
  continuity,
  turnTime,
  readyAt,
  horizon,
  range,
  bannedAirport,
  unavailable,
  ferry,
  route,
  duration,
  aircraftType,
  earlyDeparture,
  delayCap,
  pinnedAircraft,
};
