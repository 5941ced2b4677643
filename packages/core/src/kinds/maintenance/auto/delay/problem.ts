import { range, sum } from "../../../../common/lists.ts";
import { fromMinute, toMinute } from "../../../../common/time.ts";
import type { Model } from "../../model/index.ts";
import type { MaintenancePlan, MaintenanceScenario } from "../../schema.ts";
import { timingsOf, workMinutes } from "../../terms.ts";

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
  /** How many jobs it may take. */
  places: number;
  /** Each job's duration with this team; 0 if the team may not serve it. */
  minutes: Int32Array;
  /** The team's started work, in order. */
  started: Span[];
  /** The part of it that begins after `opensAt`, which jobs must go around. */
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
}

/** Each team's jobs in order. Each starts as early as it can, which is never worse than later. */
export type Sequences = number[][];

function teamStateOf(opensAt: number, capacity: number, started: Span[], jobs: number): TeamState {
  const obstacles: Span[] = [];
  let free = opensAt;
  for (const span of started.sort((a, b) => a.start - b.start)) {
    if (span.start <= free) free = Math.max(free, span.end);
    else obstacles.push(span);
  }
  return { opensAt: free, places: capacity - started.length, minutes: new Int32Array(jobs), started, obstacles };
}

/** Takes the started work out of a scenario in which all can be served. */
export function buildProblem(model: Model): Problem {
  const { scenario } = model;
  const now = toMinute(scenario.now ?? 0);
  const timings = timingsOf(scenario);
  const aircraft = range(scenario.aircraft.length).filter((index) => !scenario.aircraft[index].started);
  const spans = scenario.aircraft.flatMap((one, index) => {
    if (!one.started) return [];
    const { team, at } = one.started;
    return [{ team, aircraft: index, start: toMinute(at) - now, end: toMinute(at) - now + workMinutes(one, team) }];
  });
  const teamStates = scenario.teams.map(({ id, readyAt = now }, index) => {
    const started = spans.filter(({ team }) => team === id);
    return teamStateOf(Math.max(0, toMinute(readyAt) - now), model.capacities[index], started, aircraft.length);
  });
  const allowed = new Map<number, number[]>();
  for (const group of model.groups) {
    const teams = group.teams.filter((team) => teamStates[team].places > 0);
    for (const one of group.aircraft) allowed.set(one, teams);
  }
  const teamsOf = aircraft.map((one) => allowed.get(one) ?? []);
  for (const [job, one] of aircraft.entries()) {
    for (const team of teamsOf[job]) {
      teamStates[team].minutes[job] = workMinutes(scenario.aircraft[one], scenario.teams[team].id);
    }
  }
  return {
    jobs: aircraft.length,
    aircraft,
    ready: Float64Array.from(aircraft, (one) => Math.max(0, timings[one].ready - now)),
    due: Float64Array.from(aircraft, (one) => timings[one].due - now),
    weight: Float64Array.from(aircraft, (one) => timings[one].weight),
    teamsOf,
    teamStates,
    fixedCost: sum(
      spans,
      ({ aircraft, end }) => timings[aircraft].weight * Math.max(0, end + now - timings[aircraft].due),
    ),
  };
}

/** When a job ends at the earliest, with a team that is free from `free` on. */
export function endOf(problem: Problem, teamState: TeamState, job: number, free: number): number {
  const minutes = teamState.minutes[job];
  let start = problem.ready[job];
  if (start < free) start = free;
  for (let index = 0; index < teamState.obstacles.length; index++) {
    const obstacle = teamState.obstacles[index];
    if (start < obstacle.end && start + minutes > obstacle.start) start = obstacle.end;
  }
  return start + minutes;
}

/** What a job costs if it ends at `end`. */
export function delayCost(problem: Problem, job: number, end: number): number {
  const delay = end - problem.due[job];
  return delay > 0 ? delay * problem.weight[job] : 0;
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

/** What the jobs cost, worked out from scratch. */
export function totalCost(problem: Problem, sequences: Sequences): number {
  return sum(sequences.entries(), ([team, sequence]) =>
    sum(endsOf(problem, team, sequence).entries(), ([place, end]) => delayCost(problem, sequence[place], end)),
  );
}

/** Sequences as a plan, with the started work put back. */
export function toPlan(scenario: MaintenanceScenario, problem: Problem, sequences: Sequences): MaintenancePlan {
  const now = toMinute(scenario.now ?? 0);
  const dated = typeof scenario.now === "string";
  const timings = timingsOf(scenario);
  const assignments = sequences.flatMap((sequence, team) => {
    const { minutes, started } = problem.teamStates[team];
    const planned = endsOf(problem, team, sequence).map((end, place) => {
      const job = sequence[place];
      return { aircraft: problem.aircraft[job], start: end - minutes[job], end };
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
