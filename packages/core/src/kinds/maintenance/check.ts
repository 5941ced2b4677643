import { groupBy } from "../../common/lists.ts";
import { toMinute } from "../../common/time.ts";
import { duplicateIds, type Fault, fault, type Path, quote, suggester } from "../../input/faults.ts";
import { mixedTimeStyles, type PlacedTime } from "../../input/time.ts";
import type { Options } from "../../options.ts";
import type { Aircraft, MaintenanceScenario } from "./schema.ts";
import { endOfWork, isOnShift, isTimed, licenceOf, shiftsOf, workMinutes } from "./terms.ts";

function unknownIds(what: string, known: { id: string }[], uses: { path: Path; id: string }[]): Fault[] {
  const ids = new Set(known.map(({ id }) => id));
  const suggest = suggester(ids);
  return uses
    .filter(({ id }) => !ids.has(id))
    .map(({ path, id }) => fault(path, `${quote(id)} is not one of the scenario's ${what}.${suggest(id)}`));
}

function references({ teams, aircraft }: MaintenanceScenario): Fault[] {
  const namedAircraft = teams.flatMap((team, index) =>
    (team.aircraft ?? []).map((id, place) => ({ path: ["teams", index, "aircraft", place], id })),
  );
  const namedTeams = aircraft.flatMap(({ minutesByTeam = {}, started }, index) => [
    ...Object.keys(minutesByTeam).map((id) => ({ path: ["aircraft", index, "minutesByTeam", id], id })),
    ...(started ? [{ path: ["aircraft", index, "started", "team"], id: started.team }] : []),
  ]);
  return [...unknownIds("aircraft", aircraft, namedAircraft), ...unknownIds("teams", teams, namedTeams)];
}

function timeStyle({ now, teams, aircraft }: MaintenanceScenario): Fault[] {
  const times: PlacedTime[] = [
    { path: ["now"], value: now },
    ...teams.map(({ readyAt }, index) => ({ path: ["teams", index, "readyAt"], value: readyAt })),
    ...teams.flatMap(({ shifts = [] }, index) =>
      shifts.flatMap(({ from, to }, place) => [
        { path: ["teams", index, "shifts", place, "from"], value: from },
        { path: ["teams", index, "shifts", place, "to"], value: to },
      ]),
    ),
    ...aircraft.flatMap(({ readyAt, dueAt, started }, index) => [
      { path: ["aircraft", index, "readyAt"], value: readyAt },
      { path: ["aircraft", index, "dueAt"], value: dueAt },
      { path: ["aircraft", index, "started", "at"], value: started?.at },
    ]),
  ];
  const mixed = mixedTimeStyles(times);
  if (mixed.length > 0 || now !== undefined || !times.some(({ value }) => typeof value === "string")) return mixed;
  return [fault(["now"], '"now" is missing. A scenario with date-times needs it: no new work starts earlier.')];
}

function durations({ aircraft }: MaintenanceScenario): Fault[] {
  const detail = '"minutes" is missing. The objective weightedDelay needs to know how long the work takes.';
  return aircraft.flatMap(({ minutes }, index) =>
    minutes === undefined ? [fault(["aircraft", index, "minutes"], detail)] : [],
  );
}

function shiftsInOrder({ teams }: MaintenanceScenario): Fault[] {
  return teams.flatMap(({ id, shifts = [] }, index) => {
    const sorted = [...shifts.entries()].sort(([, a], [, b]) => toMinute(a.from) - toMinute(b.from));
    return sorted.flatMap(([place, { from, to }], rank) => {
      const path = ["teams", index, "shifts", place];
      const shift = `${quote(id)} has a shift from ${from} to ${to}`;
      if (toMinute(to) <= toMinute(from)) return [fault([...path, "to"], `${shift}. It must end after it begins.`)];
      const before = sorted[rank - 1]?.[1];
      if (!before || toMinute(before.to) <= toMinute(from)) return [];
      const detail = `${shift}, which overlaps its shift from ${before.from} to ${before.to}. Shorten or join them.`;
      return [fault([...path, "from"], detail)];
    });
  });
}

function startedWork({ teams, aircraft }: MaintenanceScenario): Fault[] {
  const started = aircraft.flatMap((one, index) =>
    one.started ? [{ one, team: one.started.team, start: toMinute(one.started.at), index }] : [],
  );
  const byTeam = groupBy(started, ({ team }) => team);
  return teams.flatMap((team) => {
    const mayServe = licenceOf(team);
    const shifts = shiftsOf(team);
    const endOf = (one: Aircraft, start: number): number => endOfWork(shifts, start, workMinutes(one, team.id) || 0);
    const work = (byTeam.get(team.id) ?? []).sort((a, b) => a.start - b.start);
    return work.flatMap(({ one, start, index }, place) => {
      const path = ["aircraft", index, "started"];
      if (!mayServe(one)) {
        const advice = 'Add the aircraft to the team\'s "aircraft", or name another team.';
        return [fault([...path, "team"], `${quote(team.id)} may not serve ${quote(one.id)}. ${advice}`)];
      }
      if (!isOnShift(shifts, start)) {
        const detail = `${quote(one.id)} was started at ${one.started?.at}, outside the shifts of ${quote(team.id)}.`;
        return [fault([...path, "at"], `${detail} Add the shift in which the work began.`)];
      }
      if (endOf(one, start) === Infinity) {
        const detail = `The shifts of ${quote(team.id)} end before it is done with ${quote(one.id)}, which is under way.`;
        return [fault([...path, "at"], `${detail} Lengthen the last shift or add one.`)];
      }
      const before = work[place - 1];
      const overlap = before ? endOf(before.one, before.start) - start : 0;
      if (!(overlap > 0 && overlap < Infinity)) return [];
      const clash = `${quote(one.id)} starts ${overlap} min before ${quote(team.id)} is done with ${quote(before.one.id)}.`;
      return [fault([...path, "at"], `${clash} A team serves one aircraft at a time: correct a start or a duration.`)];
    });
  });
}

/** Faults that span fields. */
export function check(scenario: MaintenanceScenario): Fault[] {
  return [
    ...duplicateIds("teams", scenario.teams, "id"),
    ...duplicateIds("aircraft", scenario.aircraft, "id"),
    ...references(scenario),
    ...timeStyle(scenario),
    ...shiftsInOrder(scenario),
    ...(isTimed(scenario) ? [...durations(scenario), ...startedWork(scenario)] : []),
  ];
}

/** Options that do not suit the scenario's objective. */
export function checkOptions(scenario: MaintenanceScenario, { algorithm }: Options): Fault[] {
  if (algorithm !== "enumeration" || !isTimed(scenario)) return [];
  return [fault(["algorithm"], '"enumeration" solves only the objective priority. Use "auto" for weightedDelay.')];
}
