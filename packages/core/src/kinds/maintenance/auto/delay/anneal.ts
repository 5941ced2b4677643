import { sum } from "../../../../common/lists.ts";
import type { Random } from "../../../../common/random.ts";
import type { Incumbent } from "./incumbent.ts";
import type { Problem, Sequences } from "./problem.ts";
import { Queue } from "./queue.ts";

/** How often a job is tried at any place of a queue, and not near the time that it has. */
const FAR_SHARE = 0.05;

/**
 * Simulated annealing on the teams' sequences. Each move draws the rise in cost that it may cause before it is
 * evaluated.
 */
export class Annealer {
  private readonly problem: Problem;
  private readonly random: Random;
  private readonly incumbent: Incumbent;
  private readonly queues: Queue[];
  private readonly teamOf: Int32Array;
  private cost = 0;

  constructor(problem: Problem, random: Random, incumbent: Incumbent) {
    this.problem = problem;
    this.random = random;
    this.incumbent = incumbent;
    this.queues = problem.teamStates.map((_, team) => new Queue(problem, team));
    this.teamOf = new Int32Array(problem.jobs);
  }

  load(sequences: Sequences): void {
    for (const [team, jobs] of sequences.entries()) {
      this.queues[team].load(jobs);
      for (const job of jobs) this.teamOf[job] = team;
    }
    this.cost = sum(this.queues, ({ cost }) => cost);
  }

  /** Tries this many moves, and tells the incumbent of the best sequences on the way. */
  run(moves: number, temperature: number): void {
    const { problem, random, queues } = this;
    for (let move = 0; move < moves; move++) {
      const job = random.below(problem.jobs);
      const source = queues[this.teamOf[job]];
      const target = queues[random.pick(problem.teamsOf[job])];
      const from = source.jobs.indexOf(job);
      const threshold = -temperature * Math.log(1 - random.next());
      const choice = random.next();
      if (target === source) this.reorder(source, from, choice < 0.5, threshold);
      else if (choice < 0.3 && target.hasPlace) this.relocate(source, from, target, threshold);
      else if (choice < 0.8) this.swap(source, from, target, threshold);
      else this.cyclicExchange(source, from, target, threshold);
    }
    this.report();
  }

  /** A place in `queue`, up to `last`, near `time`. */
  private placeNear(queue: Queue, time: number, last: number): number {
    const draw = this.random.next();
    if (draw < FAR_SHARE) return this.random.below(last + 1);
    const offset = draw < 0.6 ? 0 : draw < 0.72 ? -1 : draw < 0.84 ? 1 : this.random.between(-4, 4);
    return Math.max(0, Math.min(last, queue.placeAt(time) + offset));
  }

  /** Where a job goes when the one at `vacated` leaves: mostly in its place. */
  private placeFor(queue: Queue, vacated: number): number {
    const draw = this.random.next();
    if (draw < 0.6) return vacated;
    return Math.max(0, Math.min(queue.jobs.length, vacated + (draw < 0.8 ? -1 : 2)));
  }

  /** Moves a job within its queue, or exchanges it with another there. */
  private reorder(queue: Queue, from: number, exchange: boolean, threshold: number): void {
    const { random } = this;
    const { length } = queue.jobs;
    const distance = 1 + random.below(random.next() < 4 * FAR_SHARE ? length : 3);
    const to = random.next() < 0.5 ? from - distance : from + distance;
    if (to < 0 || to >= length) return;
    const limit = queue.cost + threshold;
    if (exchange) {
      const first = Math.min(from, to);
      if (this.accepts(queue.costIfExchanged(first, first + distance, limit) - queue.cost, threshold)) {
        queue.exchange(first, first + distance);
      }
      return;
    }
    const insert = to > from ? to + 1 : to;
    const job = queue.jobs[from];
    if (this.accepts(queue.costIf(from, insert, job, limit) - queue.cost, threshold)) queue.change(from, insert, job);
  }

  /** Gives a job to another team. */
  private relocate(source: Queue, from: number, target: Queue, threshold: number): void {
    const job = source.jobs[from];
    const to = this.placeNear(target, middleOf(source, from), target.jobs.length);
    const atSource = source.costIf(from, -1, -1) - source.cost;
    const rise = atSource + target.costIf(-1, to, job, target.cost + threshold - atSource) - target.cost;
    if (!this.accepts(rise, threshold)) return;
    source.change(from, -1, -1);
    this.place(target, -1, to, job);
  }

  /** Two teams trade a job each. */
  private swap(source: Queue, from: number, target: Queue, threshold: number): void {
    if (target.jobs.length === 0) return;
    const at = this.placeNear(target, middleOf(source, from), target.jobs.length - 1);
    const job = source.jobs[from];
    const other = target.jobs[at];
    if (source.teamState.minutes[other] === 0) return;
    const to = this.placeFor(target, at);
    const back = this.placeFor(source, from);
    const atSource = source.costIf(from, back, other) - source.cost;
    const rise = atSource + target.costIf(at, to, job, target.cost + threshold - atSource) - target.cost;
    if (!this.accepts(rise, threshold)) return;
    this.place(source, from, back, other);
    this.place(target, at, to, job);
  }

  /** A job displaces one of a second team, which goes to a third; if it can, one of the third's closes the ring. */
  private cyclicExchange(source: Queue, from: number, second: Queue, threshold: number): void {
    if (second.jobs.length === 0) return;
    const time = middleOf(source, from);
    const at = this.placeNear(second, time, second.jobs.length - 1);
    const job = source.jobs[from];
    const displaced = second.jobs[at];
    const third = this.queues[this.random.pick(this.problem.teamsOf[displaced])];
    if (third === source || third === second) return;
    const to = this.placeNear(third, time, third.jobs.length);
    const ring = to < third.jobs.length && source.teamState.minutes[third.jobs[to]] > 0;
    if (!ring && !third.hasPlace) return;
    const returning = ring ? third.jobs[to] : -1;
    const back = ring ? from : -1;
    const drop = ring ? to : -1;
    const soFar = source.costIf(from, back, returning) - source.cost + second.costIf(at, at, job) - second.cost;
    const rise = soFar + third.costIf(drop, to, displaced, third.cost + threshold - soFar) - third.cost;
    if (!this.accepts(rise, threshold)) return;
    this.place(source, from, back, returning);
    this.place(second, at, at, job);
    this.place(third, drop, to, displaced);
  }

  private place(queue: Queue, drop: number, insert: number, job: number): void {
    queue.change(drop, insert, job);
    if (insert >= 0) this.teamOf[job] = queue.team;
  }

  /** To be called before the move is made: sequences are copied only when they are about to get worse. */
  private accepts(rise: number, threshold: number): boolean {
    if (rise > threshold) return false;
    if (rise > 0 && this.incumbent.isBeatenBy(this.cost)) this.report();
    this.cost += rise;
    return true;
  }

  private report(): void {
    this.cost = sum(this.queues, ({ cost }) => cost);
    if (!this.incumbent.isBeatenBy(this.cost)) return;
    this.incumbent.consider(
      this.queues.map(({ jobs }) => [...jobs]),
      this.cost,
    );
  }
}

/** The middle of the time that a queue gives to the job at `place`. */
function middleOf(queue: Queue, place: number): number {
  return (queue.free[place] + queue.free[place + 1]) / 2;
}
