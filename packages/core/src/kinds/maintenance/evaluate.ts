import { groupBy, indexById, largest, sum } from "../../common/lists.ts";
import { toMinute } from "../../common/time.ts";
import type { Note, Scoring } from "../../result.ts";
import { compile } from "./model/index.ts";
import type { MaintenanceMetrics } from "./result-schema.ts";
import type { Aircraft, MaintenancePlan, MaintenanceScenario, Team } from "./schema.ts";
import {
  endOfWork,
  isOnShift,
  isTimed,
  licenceOf,
  priorityOf,
  type Shift,
  shiftsOf,
  startedByTeam,
  type Timing,
  timingsOf,
  workMinutes,
} from "./terms.ts";

/** An assignment with its aircraft looked up. A time that the plan lacks is NaN, which no comparison objects to. */
interface Visit extends Timing {
  aircraft: Aircraft;
  position: number;
  /** If it is under way: its position among its team's started work. */
  startedPosition: number | undefined;
  start: number;
  end: number;
}

interface Queue {
  team: Team;
  capacity: number;
  /** The earliest start of new work. */
  opensAt: number;
  shifts: Shift[];
  /** By position. */
  visits: Visit[];
}

type Rule = (queue: Queue) => Note[];

/** A rule that each visit must keep. `complaint` gives the rest of a sentence that starts with the aircraft. */
function eachVisit(
  code: string,
  complaint: (visit: Visit, queue: Queue, before: Visit | undefined) => string | false | undefined,
): Rule {
  return (queue) =>
    queue.visits.flatMap((visit, index) => {
      const detail = complaint(visit, queue, queue.visits[index - 1]);
      const { id } = visit.aircraft;
      return detail ? [{ code, detail: `${id} ${detail}.`, ids: [id, queue.team.id] }] : [];
    });
}

const teamIsLicensed: Rule = (queue) => {
  const mayServe = licenceOf(queue.team);
  return eachVisit("notLicensed", ({ aircraft }, { team }) => {
    return !mayServe(aircraft) && `is given to ${team.id}, which may not serve it`;
  })(queue);
};

const positionIsWhole = eachVisit("invalidPosition", ({ position }) => {
  return !(Number.isInteger(position) && position >= 1) && `has position ${position}; positions are 1, 2, 3 and so on`;
});

const oneAircraftAPosition = eachVisit("positionTaken", ({ position }, { team }, before) => {
  return before?.position === position && `shares position ${position} of ${team.id} with ${before.aircraft.id}`;
});

const withinCapacity = eachVisit("overCapacity", ({ position }, { team, capacity }) => {
  return position > capacity && `has position ${position} of ${team.id}, whose capacity is ${capacity}`;
});

const inPriorityOrder = eachVisit("priorityOrder", ({ aircraft }, { team }, before) => {
  const overtaken = before && !before.startedPosition && priorityOf(before.aircraft) > priorityOf(aircraft);
  return overtaken && `waits for ${team.id} behind ${before.aircraft.id}, which is less urgent`;
});

const startedWorkIsFirst = eachVisit("startedWorkMoved", ({ aircraft: { started }, ...visit }, { team }) => {
  const moved = visit.startedPosition && (started?.team !== team.id || visit.position !== visit.startedPosition);
  return !!moved && `is under way with ${started?.team}, and must keep position ${visit.startedPosition} there`;
});

const timesAreGiven = eachVisit("missingTime", ({ start, end }) => {
  return Number.isNaN(start + end) && "needs a start and an end";
});

const takesItsMinutes = eachVisit("wrongDuration", ({ aircraft, start, end }, { team, shifts }) => {
  const minutes = workMinutes(aircraft, team.id);
  const needed = endOfWork(shifts, start, minutes) - start;
  if (!(needed < Infinity && Math.abs(end - start - needed) > 0)) return false;
  const pauses = needed > minutes ? `, of which ${needed - minutes} are between shifts` : "";
  return `is given ${end - start} min, but ${team.id} needs ${needed} min${pauses}`;
});

const withinShifts = eachVisit("outsideShifts", ({ aircraft, start }, { team, shifts }) => {
  if (Number.isNaN(start)) return false;
  if (!isOnShift(shifts, start)) return `starts outside the shifts of ${team.id}`;
  const end = endOfWork(shifts, start, workMinutes(aircraft, team.id));
  return end === Infinity && `is not done when the last shift of ${team.id} ends`;
});

const startsWhenReady = eachVisit("startsTooEarly", ({ aircraft, start, ready }, { team, opensAt }) => {
  if (aircraft.started) return false;
  if (start < ready) return `starts ${ready - start} min before it is ready`;
  return start < opensAt && `starts ${opensAt - start} min before ${team.id} can take new work`;
});

const oneAircraftAtATime = eachVisit("overlap", ({ start }, { team }, before) => {
  if (!(before && start < before.end)) return false;
  return `starts ${before.end - start} min before ${team.id} is done with ${before.aircraft.id}`;
});

const startedWorkStays = eachVisit("startedWorkMoved", ({ aircraft: { started }, start }, { team }) => {
  const moved = started && (started.team !== team.id || toMinute(started.at) !== start);
  return moved && `is under way with ${started.team} since ${started.at}, and must stay so`;
});

const SHARED_RULES = [teamIsLicensed, positionIsWhole, oneAircraftAPosition, withinCapacity];
const PRIORITY_RULES = [...SHARED_RULES, inPriorityOrder, startedWorkIsFirst];
const TIMED_RULES = [
  ...SHARED_RULES,
  timesAreGiven,
  takesItsMinutes,
  withinShifts,
  startsWhenReady,
  oneAircraftAtATime,
  startedWorkStays,
];

function namesAreKnown(scenario: MaintenanceScenario, { assignments }: MaintenancePlan): Note[] {
  const unknown = (code: string, field: "aircraft" | "team", known: { id: string }[]): Note[] => {
    const strangers = new Set(assignments.map((assignment) => assignment[field]));
    for (const { id } of known) strangers.delete(id);
    return [...strangers].map((id) => ({ code, detail: `The scenario has no ${field} ${id}.`, ids: [id] }));
  };
  return [
    ...unknown("unknownAircraft", "aircraft", scenario.aircraft),
    ...unknown("unknownTeam", "team", scenario.teams),
  ];
}

function eachServedOnce(scenario: MaintenanceScenario, { assignments }: MaintenancePlan): Note[] {
  const byAircraft = groupBy(assignments, ({ aircraft }) => aircraft);
  return scenario.aircraft.flatMap(({ id }) => {
    const times = byAircraft.get(id)?.length ?? 0;
    if (times === 0) return [{ code: "notServed", detail: `${id} is in no queue.`, ids: [id] }];
    return times > 1 ? [{ code: "servedTwice", detail: `${id} is served ${times} times.`, ids: [id] }] : [];
  });
}

function queuesOf(scenario: MaintenanceScenario, plan: MaintenancePlan): Queue[] {
  const { teams, now = 0 } = scenario;
  const timings = timingsOf(scenario);
  const indexOf = indexById(scenario.aircraft);
  const byTeam = groupBy(plan.assignments, ({ team }) => team);
  const startedPositions = new Map(startedByTeam(scenario).flatMap((own) => own.map((one, place) => [one, place + 1])));
  const needsCommon = !isTimed(scenario) && teams.some(({ capacity }) => capacity === undefined);
  const common = needsCommon ? compile(scenario).commonCapacity : undefined;
  return teams.map((team) => {
    const visits = (byTeam.get(team.id) ?? []).flatMap(({ aircraft, position, start = NaN, end = NaN }): Visit[] => {
      const index = indexOf.get(aircraft);
      if (index === undefined) return [];
      const { ready, due, weight } = timings[index];
      const startedPosition = startedPositions.get(index);
      const times = { start: toMinute(start), end: toMinute(end) };
      return [{ aircraft: scenario.aircraft[index], position, startedPosition, ready, due, weight, ...times }];
    });
    return {
      team,
      capacity: team.capacity ?? common ?? Infinity,
      opensAt: Math.max(toMinute(now), toMinute(team.readyAt ?? now)),
      shifts: shiftsOf(team),
      visits: visits.sort((a, b) => a.position - b.position),
    };
  });
}

/** Scores any plan from scratch, and names each rule that it breaks. */
export function evaluate(scenario: MaintenanceScenario, plan: MaintenancePlan): Scoring<MaintenanceMetrics> {
  const queues = queuesOf(scenario, plan);
  const visits = queues.flatMap((queue) => queue.visits);
  const violations = [
    ...namesAreKnown(scenario, plan),
    ...eachServedOnce(scenario, plan),
    ...(isTimed(scenario) ? TIMED_RULES : PRIORITY_RULES).flatMap((rule) => queues.flatMap(rule)),
  ];
  const load = {
    aircraft: visits.length,
    teamsUsed: queues.filter((queue) => queue.visits.length > 0).length,
    longestQueue: largest(queues, (queue) => queue.visits.length),
  };
  if (!isTimed(scenario)) {
    const offset = ({ position, aircraft }: Visit): number => position - priorityOf(aircraft);
    const lateAircraft = visits.filter((visit) => offset(visit) > 0).length;
    const metrics = { ...load, lateAircraft, rounds: largest(visits, ({ position }) => position) };
    return { objective: sum(visits, (visit) => Math.abs(offset(visit))), metrics, violations };
  }
  const late = visits.filter(({ end, due }) => end > due);
  const now = toMinute(scenario.now ?? 0);
  const metrics = {
    ...load,
    lateAircraft: late.length,
    totalDelayMinutes: sum(late, ({ end, due }) => end - due),
    maxDelayMinutes: largest(late, ({ end, due }) => end - due),
    makespanMinutes: largest(visits, ({ end }) => end - now),
  };
  return { objective: sum(late, ({ weight, end, due }) => weight * (end - due)), metrics, violations };
}
