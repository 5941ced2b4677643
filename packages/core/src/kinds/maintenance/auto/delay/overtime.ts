// Why the work does not fit the teams' shifts.
import { formatNumber, listed } from "../../../../common/format.ts";
import { groupBy, range, sum } from "../../../../common/lists.ts";
import type { Note } from "../../../../result.ts";
import { FlowNetwork, FlowNode } from "../../model/flow.ts";
import type { MaintenanceScenario } from "../../schema.ts";
import { endOf, endsOf, type Problem, type Sequences, type TeamState, workingTime } from "./problem.ts";

const ADVICE = "Lengthen a shift, add one, or license another team.";

function namesOf(
  scenario: MaintenanceScenario,
  problem: Problem,
  jobs: number[],
  teams: number[],
): [string[], string[]] {
  return [jobs.map((job) => scenario.aircraft[problem.aircraft[job]].id), teams.map((team) => scenario.teams[team].id)];
}

/** Jobs that no team can end in time, even as its only one. */
function jobsTooLong(scenario: MaintenanceScenario, problem: Problem): Note[] {
  const { teamsOf, teamStates } = problem;
  const fits = (job: number, state: TeamState): boolean => endOf(problem, state, job, state.opensAt) <= state.closesAt;
  const unfit = range(problem.jobs).filter((job) => !teamsOf[job].some((team) => fits(job, teamStates[team])));
  return Array.from(groupBy(unfit, (job) => teamsOf[job]).values(), (jobs) => {
    const [aircraft, teams] = namesOf(scenario, problem, jobs, teamsOf[jobs[0]]);
    const detail = `The shifts of ${listed(teams)} end before ${listed(aircraft)} can be done, even with no other new work.`;
    return { code: "shiftsTooShort", detail: `${detail} ${ADVICE}`, ids: [...aircraft, ...teams] };
  });
}

/** Jobs whose least minutes together exceed what the only teams that may do them have left: a minimum cut. */
function tooMuchWork(scenario: MaintenanceScenario, problem: Problem): Note[] {
  const { teamsOf, teamStates } = problem;
  const network = new FlowNetwork();
  const sink = new FlowNode();
  const outlets = teamStates.map((state) => {
    const left = workingTime(state, state.closesAt) - workingTime(state, state.opensAt);
    const reserved = sum(state.obstacles, ({ start, end }) => end - start);
    return network.connect(new FlowNode(), sink, 0, Math.max(0, left - reserved));
  });
  const groups = Array.from(
    groupBy(range(problem.jobs), (job) => teamsOf[job]),
    ([teams, jobs]) => {
      const source = new FlowNode();
      const work = sum(jobs, (job) =>
        teams.reduce((least, team) => Math.min(least, teamStates[team].minutes[job]), Infinity),
      );
      network.supply(source, work);
      network.supply(sink, -work);
      for (const team of teams) network.connect(source, outlets[team].from, 0, Infinity);
      return { source, jobs, work };
    },
  );
  if (network.route()) return [];
  const reached = new Set(network.reachable);
  const short = groups.filter(({ source }) => reached.has(source));
  const full = range(outlets.length).filter((team) => reached.has(outlets[team].from));
  const [aircraft, teams] = namesOf(
    scenario,
    problem,
    short.flatMap(({ jobs }) => jobs),
    full,
  );
  const needed = formatNumber(sum(short, ({ work }) => work));
  const left = formatNumber(sum(full, (team) => outlets[team].capacity));
  const detail = `The work on ${listed(aircraft)} takes at least ${needed} min, and the shifts of ${listed(teams)} have ${left} min left.`;
  return [{ code: "shiftsTooShort", detail: `${detail} ${ADVICE}`, ids: [...aircraft, ...teams] }];
}

/** Quick proofs that the shifts are too short, if there are any. */
export function shiftConflicts(scenario: MaintenanceScenario, problem: Problem): Note[] {
  if (problem.teamStates.every(({ closesAt }) => closesAt === Infinity)) return [];
  const tooLong = jobsTooLong(scenario, problem);
  return tooLong.length > 0 ? tooLong : tooMuchWork(scenario, problem);
}

/**
 * What is wrong with the best sequences of a search that found no valid ones, and may have `proved` that there are
 * none.
 */
export function overtimeReasons(
  scenario: MaintenanceScenario,
  problem: Problem,
  best: Sequences,
  proved: boolean,
): Note[] {
  const overruns = best.flatMap((sequence, team) => {
    const { closesAt } = problem.teamStates[team];
    const ends = endsOf(problem, team, sequence);
    const [aircraft, teams] = namesOf(
      scenario,
      problem,
      sequence.filter((_, place) => ends[place] > closesAt),
      [team],
    );
    if (aircraft.length === 0) return [];
    const minutes = formatNumber(ends[ends.length - 1] - closesAt);
    return [
      {
        text: `${teams[0]} ends ${listed(aircraft)} ${minutes} min after its last shift`,
        ids: [...aircraft, ...teams],
      },
    ];
  });
  const verdict = proved ? "No plan fits the shifts." : "No plan that fits the shifts was found, though one may exist.";
  const detail = `${verdict} In the nearest one found, ${listed(overruns.map(({ text }) => text))}. ${ADVICE}`;
  return [{ code: proved ? "shiftsTooShort" : "noPlanFound", detail, ids: overruns.flatMap(({ ids }) => ids) }];
}
