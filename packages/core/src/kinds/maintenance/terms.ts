// What a scenario's fields mean once their defaults are filled in.

import { largest, own } from "../../common/lists.ts";
import { toMinute } from "../../common/time.ts";
import type { Aircraft, MaintenanceScenario, Team } from "./schema.ts";

/** Whether the plan has start and end times, and not only positions. */
export function isTimed(scenario: MaintenanceScenario): boolean {
  return scenario.objective === "weightedDelay";
}

/** 1 is first, and the default. */
export function priorityOf(aircraft: Aircraft): number {
  return aircraft.priority ?? 1;
}

/** A test of whether the team may serve an aircraft. */
export function licenceOf(team: Team): (aircraft: Aircraft) => boolean {
  if (!team.types && !team.aircraft) return () => true;
  const types = new Set<string | undefined>(team.types);
  const named = new Set(team.aircraft);
  return (aircraft) => types.has(aircraft.type) || named.has(aircraft.id);
}

/** How long the team needs for the aircraft. Only for a checked `weightedDelay` scenario, where `minutes` is given. */
export function workMinutes(aircraft: Aircraft, team: string): number {
  return own(aircraft.minutesByTeam, team) ?? aircraft.minutes ?? Number.NaN;
}

/** When an aircraft is ready and due, in minutes, and what a minute late costs. */
export interface Timing {
  ready: number;
  due: number;
  weight: number;
}

/** The timing of each aircraft, in the scenario's order. */
export function timingsOf({ aircraft, now = 0 }: MaintenanceScenario): Timing[] {
  const leastUrgent = largest(aircraft, priorityOf);
  return aircraft.map((one) => {
    const ready = toMinute(one.readyAt ?? one.started?.at ?? now);
    const due = one.dueAt === undefined ? ready + (one.minutes ?? 0) : toMinute(one.dueAt);
    return { ready, due, weight: one.weight ?? leastUrgent + 1 - priorityOf(one) };
  });
}
