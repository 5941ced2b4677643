// An exact method for few jobs, whose work does not grow with their lengths: dynamic programming over sets of jobs.
// A set is a bit mask.
import { range, sum } from "../../../../common/lists.ts";
import type { Incumbent } from "./incumbent.ts";
import { endOf, jobCost, type Problem, type Sequences } from "./problem.ts";

const MAX_JOBS = 18;
const MAX_WORK = 2e9;
/** About what extending the labels of a set by one job takes, in visits of a subset. */
const WORK_PER_EXTENSION = 20;
const WORK_BETWEEN_YIELDS = 50_000;

/** One order of a set of jobs on one team: when it ends and what it costs. */
interface Label {
  end: number;
  cost: number;
  job: number;
  before: Label | undefined;
}

/** The work that `solveBySubsets` yields at most, or Infinity if it is out of reach. */
export function workOfSubsets({ jobs, teamStates }: Problem): number {
  if (jobs > MAX_JOBS) return Infinity;
  const work = sum(teamStates, ({ minutes }) => {
    const allowed = minutes.filter((length) => length > 0).length;
    return 3 ** allowed * 2 ** (jobs - allowed) + WORK_PER_EXTENSION * allowed * 2 ** allowed;
  });
  return work > MAX_WORK ? Infinity : work;
}

/** The labels that no other dominates by ending no later and costing no more. The last is the cheapest. */
function undominated(labels: Label[]): Label[] {
  const kept: Label[] = [];
  for (const label of labels.sort((a, b) => a.end - b.end || a.cost - b.cost)) {
    if (kept.length === 0 || label.cost < kept[kept.length - 1].cost) kept.push(label);
  }
  return kept;
}

function sizeOf(set: number): number {
  let size = 0;
  for (let rest = set; rest > 0; rest &= rest - 1) size++;
  return size;
}

/** By set of the `allowed` jobs: its cheapest order on the team, if that costs less than `limit`. */
function* cheapestOrders(
  problem: Problem,
  team: number,
  allowed: number,
  limit: number,
): Generator<number, (Label | undefined)[]> {
  const state = problem.teamStates[team];
  const labels: Label[][] = new Array(2 ** problem.jobs).fill([]);
  labels[0] = [{ end: state.opensAt, cost: 0, job: -1, before: undefined }];
  let work = 0;
  for (let set = 1; set < labels.length; set++) {
    if ((set & ~allowed) !== 0 || sizeOf(set) > state.places) continue;
    const extended: Label[] = [];
    for (let job = 0; job < problem.jobs; job++) {
      if ((set & (1 << job)) === 0) continue;
      for (const before of labels[set ^ (1 << job)]) {
        const end = endOf(problem, state, job, before.end);
        const cost = before.cost + jobCost(problem, state, job, end);
        if (cost < limit) extended.push({ end, cost, job, before });
      }
      work += WORK_PER_EXTENSION;
    }
    if (extended.length > 0) labels[set] = undominated(extended);
    if (work < WORK_BETWEEN_YIELDS) continue;
    yield work;
    work = 0;
  }
  return labels.map((own) => own.at(-1));
}

function sequenceOf(last: Label | undefined): number[] {
  const sequence: number[] = [];
  for (let label = last; label?.before; label = label.before) sequence.unshift(label.job);
  return sequence;
}

/** When it has run to its end, the incumbent is optimal, or no valid plan exists. Yields the work that it has done. */
export function* solveBySubsets(problem: Problem, incumbent: Incumbent): Generator<number, void> {
  const all = 2 ** problem.jobs - 1;
  const limit = Math.min(incumbent.cost, problem.overtimeCost);
  /** By set: the least cost at which the teams so far do exactly these jobs. */
  let least = new Float64Array(all + 1).fill(Infinity, 1);
  /** By team, then set: the order of the part of it that this team then does. */
  const parts: (Label | undefined)[][] = [];
  for (const [team, { minutes }] of problem.teamStates.entries()) {
    const allowed = sum(range(problem.jobs), (job) => (minutes[job] > 0 ? 1 << job : 0));
    const orders = yield* cheapestOrders(problem, team, allowed, limit);
    const costs = Float64Array.from(orders, (label) => label?.cost ?? Infinity);
    const next = new Float64Array(all + 1).fill(Infinity);
    const chosen = new Int32Array(all + 1);
    for (let done = 0, work = 0; done <= all; done++) {
      if (least[done] < limit) work += addTeam(done, least[done], allowed & ~done, costs, next, chosen);
      if (work < WORK_BETWEEN_YIELDS) continue;
      yield work;
      work = 0;
    }
    least = next;
    parts.push(Array.from(chosen, (part) => orders[part]));
  }
  if (!(least[all] < limit)) return;
  const sequences: Sequences = [];
  for (let team = parts.length - 1, left = all; team >= 0; team--) {
    sequences[team] = sequenceOf(parts[team][left]);
    left -= sum(sequences[team], (job) => 1 << job);
  }
  incumbent.consider(sequences);
}

/** Gives one more team each subset of the `open` jobs, after others have `done` theirs. @returns the subsets tried */
function addTeam(
  done: number,
  cost: number,
  open: number,
  costs: Float64Array,
  next: Float64Array,
  chosen: Int32Array,
): number {
  for (let part = open; ; part = (part - 1) & open) {
    if (cost + costs[part] < next[done | part]) {
      next[done | part] = cost + costs[part];
      chosen[done | part] = part;
    }
    if (part === 0) return 2 ** sizeOf(open);
  }
}
