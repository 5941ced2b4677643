import { toMinute } from "@airside/core/common/time";
import type { FleetPlan, FleetScenario, Flight, Leg } from "@airside/core/kinds/fleet/schema";
import { minutesOf } from "@airside/core/kinds/fleet/terms";
import { z } from "zod";
import { Clock } from "../../common/clock.ts";
import { costOf, type Draft, unpinned, withFlight } from "./draft.ts";

const flight = z.string();

const moveSchema = z.discriminatedUnion("action", [
  z.object({
    action: z.literal("put"),
    flight,
    aircraft: z.string(),
    departure: z.int().min(-1e9).max(1e9),
    /** Whether a replan must keep the time as well as the aircraft. */
    keepsTime: z.boolean(),
  }),
  z.object({ action: z.enum(["cancel", "unpin"]), flight }),
]);

/** What a controller has done to one flight by hand. */
export type Move = z.infer<typeof moveSchema>;

/** Whether a flight can still be moved or cancelled. */
export function isOpen({ actualDeparture, cancelled }: Flight): boolean {
  return actualDeparture === undefined && !cancelled;
}

/** The moves in a page's address, less any that the scenario has no place for. */
export function parseMoves(json: string, { flights, aircraft }: FleetScenario): Move[] {
  try {
    return z
      .array(moveSchema)
      .parse(JSON.parse(json))
      .filter((move) => flights.some((one) => one.id === move.flight && isOpen(one)))
      .filter((move) => move.action !== "put" || aircraft.some(({ id }) => id === move.aircraft));
  } catch {
    return [];
  }
}

function flightOf({ flights }: FleetScenario, { flight }: Move): Flight {
  return flights.find(({ id }) => id === flight) as Flight;
}

function typeOf(scenario: FleetScenario, aircraft: string | undefined): string | undefined {
  return scenario.aircraft.find(({ id }) => id === aircraft)?.type;
}

/** The plan with the move made, whatever rules that breaks. */
export function movedPlan(scenario: FleetScenario, plan: FleetPlan, move: Move): FleetPlan {
  if (move.action === "unpin") return plan;
  const legs = plan.legs.filter((leg) => leg.flight !== move.flight);
  const cancelled = (plan.cancelled ?? []).filter((entry) => entry.flight !== move.flight);
  if (move.action !== "put") return { ...plan, legs, cancelled: [...cancelled, { flight: move.flight }] };
  const flight = flightOf(scenario, move);
  const clock = new Clock(flight.departure);
  const leg: Leg = {
    aircraft: move.aircraft,
    flight: flight.id,
    from: flight.from,
    to: flight.to,
    departure: clock.write(move.departure),
    arrival: clock.write(move.departure + minutesOf(flight, typeOf(scenario, move.aircraft) ?? "")),
  };
  return { ...plan, legs: [...legs, leg], cancelled };
}

/** What is on the screen: the plan with the moves, and a scenario in which earlier pins do not forbid them. */
export function withMoves(
  scenario: FleetScenario,
  plan: FleetPlan,
  moves: Move[],
): { scenario: FleetScenario; plan: FleetPlan } {
  if (moves.length === 0) return { scenario, plan };
  const moved = new Set(moves.map((move) => move.flight));
  return {
    scenario: { ...scenario, flights: scenario.flights.map((one) => (moved.has(one.id) ? unpinned(one) : one)) },
    plan: moves.reduce((sofar, move) => movedPlan(scenario, sofar, move), plan),
  };
}

/** A pin keeps a flight on its planned aircraft, so the one on the screen becomes that. Its types must not follow. */
function pinOf(scenario: FleetScenario, move: Move): Partial<Flight> {
  if (move.action !== "put") return move.action === "cancel" ? { cancelled: true } : {};
  const { types, aircraft, departure, delayMinutes = 0 } = flightOf(scenario, move);
  const plannedType = typeOf(scenario, aircraft);
  return {
    aircraft: move.aircraft,
    pinned: true,
    types:
      types ?? (plannedType === undefined ? [...new Set(scenario.aircraft.map(({ type }) => type))] : [plannedType]),
    ...(move.keepsTime && {
      delayMinutes: Math.max(delayMinutes, move.departure - toMinute(departure)),
      maxAddedDelayMinutes: 0,
    }),
  };
}

/** A move as the history words it. `Clock.shorten` makes its time readable. */
export function describeMove(move: Move, clock: Clock): string {
  if (move.action !== "put") return `${move.flight} ${move.action === "cancel" ? "cancelled by hand" : "unpinned"}`;
  return `${move.flight} pinned to ${move.aircraft}${move.keepsTime ? ` at ${clock.write(move.departure)}` : ""}`;
}

/** The draft in which the moves bind every later plan, and the plan on the screen as a plan for it. */
export function withMovesPinned(draft: Draft, moves: Move[], clock: Clock): { draft: Draft; shown: FleetPlan } {
  const moved = withMoves(draft.scenario, draft.plan, moves);
  const scenario = moves.reduce((sofar, move) => withFlight(sofar, move.flight, pinOf(sofar, move)), moved.scenario);
  const cancelled = moved.plan.cancelled?.filter(
    (entry) => !moves.some((move) => move.action === "cancel" && move.flight === entry.flight),
  );
  const shown = { ...moved.plan, cancelled };
  return {
    draft: {
      scenario,
      plan: draft.plan,
      notes: [...draft.notes, ...moves.map((move) => describeMove(move, clock))],
      settledCost: draft.settledCost + costOf(moved.scenario, moved.plan) - costOf(scenario, shown),
    },
    shown,
  };
}
