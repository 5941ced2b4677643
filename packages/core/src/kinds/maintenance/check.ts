import { groupBy } from "../../common/lists.ts";
import { toMinute } from "../../common/time.ts";
import { duplicateIds, type Fault, fault, type Path, quote, suggester } from "../../input/faults.ts";
import { mixedTimeStyles, type PlacedTime } from "../../input/time.ts";
import type { Options } from "../../options.ts";
import type { MaintenanceScenario } from "./schema.ts";
import { isTimed, licenceOf, workMinutes } from "./terms.ts";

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

function startedWork({ teams, aircraft }: MaintenanceScenario): Fault[] {
  const started = aircraft.flatMap((one, index) =>
    one.started ? [{ one, team: one.started.team, start: toMinute(one.started.at), index }] : [],
  );
  const byTeam = groupBy(started, ({ team }) => team);
  return teams.flatMap((team) => {
    const mayServe = licenceOf(team);
    const work = (byTeam.get(team.id) ?? []).sort((a, b) => a.start - b.start);
    return work.flatMap(({ one, start, index }, place) => {
      const path = ["aircraft", index, "started"];
      if (!mayServe(one)) {
        const advice = 'Add the aircraft to the team\'s "aircraft", or name another team.';
        return [fault([...path, "team"], `${quote(team.id)} may not serve ${quote(one.id)}. ${advice}`)];
      }
      const before = work[place - 1];
      const overlap = before ? before.start + workMinutes(before.one, team.id) - start : 0;
      if (!(overlap > 0)) return [];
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
    ...(isTimed(scenario) ? [...durations(scenario), ...startedWork(scenario)] : []),
  ];
}

/** Options that do not suit the scenario's objective. */
export function checkOptions(scenario: MaintenanceScenario, { algorithm }: Options): Fault[] {
  if (algorithm !== "enumeration" || !isTimed(scenario)) return [];
  return [fault(["algorithm"], '"enumeration" solves only the objective priority. Use "auto" for weightedDelay.')];
}
