import { largest, range, sum } from "../../../../common/lists.ts";
import { fromMinute, toMinute } from "../../../../common/time.ts";
import type { Model } from "../../model/index.ts";
import type { MaintenancePlan, MaintenanceScenario, Team } from "../../schema.ts";
import { endOfWork, shiftsOf, timingsOf, workMinutes } from "../../terms.ts";
import { Calendar } from "./calendar.ts";

/** Work on one aircraft of the scenario, in minutes from `now`. */
export interface Span {
  aircraft: number;
  start: number;
  end: number;
}

/** What a team can still take on. */
export interface TeamState {
  /** The earliest start of a job. */
  opensAt: number;
  /** The end of its last shift. Work after that is overtime, which no valid plan has. */
  closesAt: number;
  /** Absent if it has no break ahead. */
  calendar: Calendar | undefined;
  /** How many jobs it may take. */
  places: number;
  /** Each job's duration with this team; 0 if the team may not serve it. */
  minutes: Int32Array;
  /** The team's started work, in order. */
  started: Span[];
  /** The part of it that begins after `opensAt`, which jobs must go around. In working time. */
  obstacles: Span[];
}

/** `weightedDelay` in numbers. A job is an aircraft that is not under way; times are minutes from `now`. */
export interface Problem {
  jobs: number;
  /** Each job's index among the scenario's aircraft. */
  aircraft: number[];
  ready: Float64Array;
  due: Float64Array;
  weight: Float64Array;
  /** The teams that may serve each job and have a place. */
  teamsOf: number[][];
  teamStates: TeamState[];
  /** The cost of the started work, which no plan can change. All other costs here leave it out. */
  fixedCost: number;
  /**
   * What a minute of overtime costs the search: more than any valid plan does. So sequences are valid exactly if they
   * cost less than this, and a bound that reaches it proves that none are.
   */
  overtimeCost: number;
}

/** Each team's jobs in order. Each starts as early as it can, which is never worse than later. */
export type Sequences = number[][];

/** A time on the clock in the team's working time. */
export function workingTime({ calendar }: Pick<TeamState, "calendar">, time: number): number {
  return calendar ? calendar.toWorking(time) : time;
}

function teamStateOf(team: Team, now: number, capacity: number, started: Span[], jobs: number): TeamState {
  const shifts = shiftsOf(team)
    .filter(({ to }) => to > now)
    .map(({ from, to }) => ({ from: Math.max(0, from - now), to: to - now }));
  const calendar = shifts.length > 1 ? new Calendar(shifts) : undefined;
  const working = (time: number): number => workingTime({ calendar }, time);
  const obstacles: Span[] = [];
  let opensAt = Math.max(toMinute(team.readyAt ?? now) - now, shifts[0]?.from ?? 0);
  for (const span of started) {
    if (span.start <= opensAt) opensAt = Math.max(opensAt, span.end);
    else obstacles.push({ ...span, start: working(span.start), end: working(span.end) });
  }
  const closesAt = shifts.at(-1)?.to ?? 0;
  const places = capacity - started.length;
  return { opensAt, closesAt, calendar, places, minutes: new Int32Array(jobs), started, obstacles };
}

/** Takes the started work out of a scenario in which there are places for all. */
export function buildProblem(model: Model): Problem {
  const { scenario } = model;
  const now = toMinute(scenario.now ?? 0);
  const timings = timingsOf(scenario);
  const aircraft = range(scenario.aircraft.length).filter((index) => !scenario.aircraft[index].started);
  const teamStates = scenario.teams.map((team, index) => {
    const started = model.started[index].map((one) => {
      const start = toMinute(scenario.aircraft[one].started?.at ?? now);
      const end = endOfWork(shiftsOf(team), start, workMinutes(scenario.aircraft[one], team.id));
      return { aircraft: one, start: start - now, end: end - now };
    });
    return teamStateOf(team, now, model.capacities[index], started, aircraft.length);
  });
  const allowed = new Map<number, number[]>();
  for (const group of model.groups) {
    const teams = group.teams.filter((team) => teamStates[team].places > 0);
    for (const one of group.aircraft) allowed.set(one, teams);
  }
  const teamsOf = aircraft.map((one) => allowed.get(one) ?? []);
  const longest = new Float64Array(aircraft.length);
  for (const [job, one] of aircraft.entries()) {
    for (const team of teamsOf[job]) {
      teamStates[team].minutes[job] = workMinutes(scenario.aircraft[one], scenario.teams[team].id);
      longest[job] = Math.max(longest[job], teamStates[team].minutes[job]);
    }
  }
  const costAt = (one: number, end: number): number => timings[one].weight * Math.max(0, end + now - timings[one].due);
  const ready = Float64Array.from(aircraft, (one) => Math.max(0, timings[one].ready - now));
  const spans = teamStates.flatMap(({ started }) => started);
  const lastEvent = Math.max(
    largest(ready),
    largest(spans, ({ end }) => end),
    largest(teamStates, ({ opensAt, closesAt }) => Math.max(opensAt, closesAt < Infinity ? closesAt : 0)),
  );
  const lastEnd = lastEvent + sum(longest);
  return {
    jobs: aircraft.length,
    aircraft,
    ready,
    due: Float64Array.from(aircraft, (one) => timings[one].due - now),
    weight: Float64Array.from(aircraft, (one) => timings[one].weight),
    teamsOf,
    teamStates,
    fixedCost: sum(spans, ({ aircraft, end }) => costAt(aircraft, end)),
    overtimeCost: 1 + 2 * sum(aircraft, (one) => costAt(one, lastEnd)),
  };
}

/** When a job ends at the earliest, with a team that is free from `free` on. */
export function endOf(problem: Problem, teamState: TeamState, job: number, free: number): number {
  const { calendar, obstacles } = teamState;
  const minutes = teamState.minutes[job];
  let start = problem.ready[job];
  if (start < free) start = free;
  if (calendar !== undefined) start = calendar.toWorking(start);
  for (let index = 0; index < obstacles.length; index++) {
    const obstacle = obstacles[index];
    if (start < obstacle.end && start + minutes > obstacle.start) start = obstacle.end;
  }
  return calendar === undefined ? start + minutes : calendar.endAt(start + minutes);
}

/** What a job costs if the team ends it at `end`. It never falls as `end` rises. */
export function jobCost(problem: Problem, { closesAt }: TeamState, job: number, end: number): number {
  const delay = end - problem.due[job];
  const cost = delay > 0 ? delay * problem.weight[job] : 0;
  return end > closesAt ? cost + (end - closesAt) * problem.overtimeCost : cost;
}

/** When each job of a team's sequence ends. */
export function endsOf(problem: Problem, team: number, sequence: number[]): number[] {
  const teamState = problem.teamStates[team];
  let free = teamState.opensAt;
  return sequence.map((job) => {
    free = endOf(problem, teamState, job, free);
    return free;
  });
}

/** What a team's jobs cost, worked out from scratch. */
export function sequenceCost(problem: Problem, team: number, sequence: number[]): number {
  const teamState = problem.teamStates[team];
  const ends = endsOf(problem, team, sequence);
  return sum(sequence.entries(), ([place, job]) => jobCost(problem, teamState, job, ends[place]));
}

/** The same for all teams. */
export function totalCost(problem: Problem, sequences: Sequences): number {
  return sum(sequences.entries(), ([team, sequence]) => sequenceCost(problem, team, sequence));
}

/** Sequences as a plan, with the started work put back. */
export function toPlan(scenario: MaintenanceScenario, problem: Problem, sequences: Sequences): MaintenancePlan {
  const now = toMinute(scenario.now ?? 0);
  const dated = typeof scenario.now === "string";
  const timings = timingsOf(scenario);
  const assignments = sequences.flatMap((sequence, team) => {
    const { minutes, started, calendar } = problem.teamStates[team];
    const planned = endsOf(problem, team, sequence).map((end, place) => {
      const job = sequence[place];
      const start = calendar ? calendar.startAt(calendar.toWorking(end) - minutes[job]) : end - minutes[job];
      return { aircraft: problem.aircraft[job], start, end };
    });
    return [...started, ...planned]
      .sort((a, b) => a.start - b.start)
      .map(({ aircraft, start, end }, place) => ({
        aircraft: scenario.aircraft[aircraft].id,
        team: scenario.teams[team].id,
        position: place + 1,
        start: fromMinute(now + start, dated),
        end: fromMinute(now + end, dated),
        delayMinutes: Math.max(0, now + end - timings[aircraft].due),
      }));
  });
  return { assignments };
}
