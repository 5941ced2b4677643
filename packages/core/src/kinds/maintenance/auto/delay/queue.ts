import { lastAtMost } from "../../../../common/lists.ts";
import { endOf, jobCost, type Problem, type TeamState } from "./problem.ts";

/**
 * One team's jobs with their running times and costs, so that a change is evaluated from where it begins.
 * A change drops the job at place `drop` and puts `job` before the one now at place `insert`; -1 leaves either out.
 */
export class Queue {
  readonly team: number;
  readonly teamState: TeamState;
  jobs: number[] = [];
  cost = 0;
  /** When the team is free after its first 0, 1, 2, ... jobs. */
  readonly free: Float64Array;
  /** What those jobs cost. */
  private readonly spent: Float64Array;
  private readonly problem: Problem;

  constructor(problem: Problem, team: number) {
    this.problem = problem;
    this.team = team;
    this.teamState = problem.teamStates[team];
    const size = Math.min(problem.jobs, this.teamState.places) + 1;
    this.free = new Float64Array(size).fill(this.teamState.opensAt, 0, 1);
    this.spent = new Float64Array(size);
  }

  get hasPlace(): boolean {
    return this.jobs.length < this.teamState.places;
  }

  load(jobs: number[]): void {
    this.jobs = [...jobs];
    this.retime(0);
  }

  /** How many jobs have ended by `time`. */
  placeAt(time: number): number {
    return lastAtMost(this.free, time, this.jobs.length);
  }

  /** The queue's cost after a change; Infinity once it is sure to exceed `limit`. */
  costIf(drop: number, insert: number, job: number, limit = Infinity): number {
    const { problem, teamState, jobs } = this;
    const last = Math.max(drop, insert);
    const first = drop < 0 || insert < 0 ? last : drop + insert - last;
    let time = this.free[first];
    let cost = this.spent[first];
    for (let place = first; place <= last; place++) {
      if (place === insert) {
        time = endOf(problem, teamState, job, time);
        cost += jobCost(problem, teamState, job, time);
      }
      if (place !== drop && place < jobs.length) {
        time = endOf(problem, teamState, jobs[place], time);
        cost += jobCost(problem, teamState, jobs[place], time);
      }
    }
    return this.costOnward(last + 1, time, cost, limit);
  }

  change(drop: number, insert: number, job: number): void {
    if (drop >= 0) this.jobs.splice(drop, 1);
    if (insert >= 0) this.jobs.splice(drop >= 0 && drop < insert ? insert - 1 : insert, 0, job);
    this.retime(drop < 0 || insert < 0 ? Math.max(drop, insert) : Math.min(drop, insert));
  }

  /** Like `costIf`, for an exchange of the jobs at two places, `first` before `last`. */
  costIfExchanged(first: number, last: number, limit: number): number {
    const { problem, teamState, jobs } = this;
    let time = this.free[first];
    let cost = this.spent[first];
    for (let place = first; place <= last; place++) {
      const job = jobs[place === first ? last : place === last ? first : place];
      time = endOf(problem, teamState, job, time);
      cost += jobCost(problem, teamState, job, time);
    }
    return this.costOnward(last + 1, time, cost, limit);
  }

  exchange(first: number, last: number): void {
    [this.jobs[first], this.jobs[last]] = [this.jobs[last], this.jobs[first]];
    this.retime(first);
  }

  /** Adds the cost of the unchanged jobs from place `from` on, with the team free at `freeAt`. */
  private costOnward(from: number, freeAt: number, costSoFar: number, limit: number): number {
    const { problem, teamState, jobs, free, spent } = this;
    let time = freeAt;
    let cost = costSoFar;
    for (let place = from; place < jobs.length; place++) {
      if (time >= free[place]) {
        // Jobs that start no earlier than they do now cost no less.
        const atLeast = cost + (this.cost - spent[place]);
        if (time === free[place]) return atLeast;
        if (atLeast > limit) return Infinity;
      }
      time = endOf(problem, teamState, jobs[place], time);
      cost += jobCost(problem, teamState, jobs[place], time);
    }
    return cost;
  }

  private retime(from: number): void {
    const { problem, teamState, jobs, free, spent } = this;
    for (let place = from; place < jobs.length; place++) {
      free[place + 1] = endOf(problem, teamState, jobs[place], free[place]);
      spent[place + 1] = spent[place] + jobCost(problem, teamState, jobs[place], free[place + 1]);
    }
    this.cost = spent[jobs.length];
  }
}
