// What a scenario's fields mean once their defaults are filled in.

import { groupBy, largest, own } from "../../common/lists.ts";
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

/** A time during which a team works, in minutes. */
export interface Shift {
  from: number;
  to: number;
}

/** A team's shifts in order. One that lists none works at all times. */
export function shiftsOf({ shifts }: Team): Shift[] {
  if (!shifts) return [{ from: -Infinity, to: Infinity }];
  return shifts.map(({ from, to }) => ({ from: toMinute(from), to: toMinute(to) })).sort((a, b) => a.from - b.from);
}

/** Whether work can start at this minute. */
export function isOnShift(shifts: readonly Shift[], minute: number): boolean {
  return shifts.some(({ from, to }) => from <= minute && minute < to);
}

/** When work ends if it pauses between the shifts; Infinity if they end first. */
export function endOfWork(shifts: readonly Shift[], start: number, minutes: number): number {
  let left = minutes;
  for (const { from, to } of shifts) {
    const resumed = Math.max(start, from);
    if (resumed + left <= to) return resumed + left;
    left -= Math.max(0, to - resumed);
  }
  return Infinity;
}

/**
 * Each team's started aircraft by index, the first started first. Work that its team may not do is left out: `priority`
 * only warns of it.
 */
export function startedByTeam({ teams, aircraft }: MaintenanceScenario): number[][] {
  const byTeam = groupBy(aircraft.keys(), (index) => aircraft[index].started?.team);
  const since = (index: number): number => toMinute(aircraft[index].started?.at ?? 0);
  return teams.map((team) => {
    const mayServe = licenceOf(team);
    return (byTeam.get(team.id) ?? []).filter((index) => mayServe(aircraft[index])).sort((a, b) => since(a) - since(b));
  });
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
