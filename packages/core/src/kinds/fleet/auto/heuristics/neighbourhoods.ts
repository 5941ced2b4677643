import { sum } from "../../../../common/lists.ts";
import type { Random } from "../../../../common/random.ts";
import { NONE } from "../../model/index.ts";
import { type Column, reducedCost } from "../master/column.ts";
import type { Share } from "../master/master.ts";
import type { Problem } from "../problem.ts";
import type { Solution } from "../solution.ts";

/** What the relaxation of the whole problem suggests. */
export interface Guide {
  duals: Float64Array;
  /** By aircraft: its shares there. Empty until the relaxation has run. */
  shares: Share[][];
  /** Whether the relaxation is close enough to its optimum to be worth a slow dive. */
  nearOptimal: boolean;
}

/** How many flights away in the timetable a partner for a swap is sought. */
const NEARBY = 4;
/** Above this size, a neighbourhood is often a whole family of types. */
export const LARGE = 20;

/** Chooses aircraft to be solved again together: one that does badly, and those that stand in its way or could help. */
export class Neighbourhoods {
  private readonly problem: Problem;
  private readonly random: Random;
  /** By aircraft: the flights that are planned on it. */
  private readonly planned: number[][];
  /** By group, then airport: the flights that the group could fly from there, in order of time. */
  private readonly departures: number[][][];
  private solution: Solution | undefined;
  /** By flight or window: the aircraft that use it in `solution`. */
  private users: (number[] | undefined)[] = [];

  constructor(problem: Problem, random: Random) {
    const { model, groups } = problem.network;
    this.problem = problem;
    this.random = random;
    this.planned = model.tails.map(() => []);
    for (const [flight, aircraft] of model.flights.planned.entries())
      if (aircraft !== NONE) this.planned[aircraft].push(flight);
    this.departures = groups.map(({ flights }) => {
      const byAirport: number[][] = model.airports.map(() => []);
      for (const flight of flights) byAirport[model.flights.from[flight]].push(flight);
      return byAirport;
    });
  }

  choose(solution: Solution, size: number, guide: Guide): number[] {
    const { random } = this;
    const everyone = solution.columns.length;
    if (size >= everyone) return solution.columns.map(({ aircraft }) => aircraft);
    if (solution !== this.solution) this.index(solution);
    const chosen = [this.seed(solution, guide)];
    const family = size > LARGE ? this.familyOf(chosen[0]) : [];
    if (family.length > size / 2 && family.length < 2 * size && random.next() < 0.7) return family;
    const guided = guide.shares.length > 0 ? random.pick([0.3, 0.7, 1]) : 0;
    for (let misses = 0; chosen.length < size; ) {
      const member = random.pick(chosen);
      const found =
        misses < 10 && random.next() < guided
          ? this.blockers(solution, random.pick(guide.shares[member]).column)
          : [this.relative(solution, member)];
      if (misses > 50) found.push(this.seed(solution, guide), random.below(everyone));
      const fresh = [...new Set(found)].filter((aircraft) => aircraft !== NONE && !chosen.includes(aircraft));
      misses = fresh.length > 0 ? 0 : misses + 1;
      chosen.push(...fresh.slice(0, size - chosen.length));
    }
    return chosen;
  }

  /** The aircraft that could take a flight from `aircraft`'s group. */
  private familyOf(aircraft: number): number[] {
    const { groups, groupOf } = this.problem.network;
    const flights = new Set(groupOf[aircraft].flights);
    const related = groups.filter(
      (group) => group === groupOf[aircraft] || group.flights.some((flight) => flights.has(flight)),
    );
    return related.flatMap((group) => group.aircraft);
  }

  private index(solution: Solution): void {
    this.solution = solution;
    this.users = new Array(solution.residual.length);
    for (const { aircraft, rows } of solution.columns) {
      for (const row of rows) {
        this.users[row] ??= [];
        this.users[row].push(aircraft);
      }
    }
  }

  private userOf(row: number | undefined): number {
    const users = row === undefined ? undefined : this.users[row];
    return users ? this.random.pick(users) : NONE;
  }

  /** An aircraft, the more likely the more it loses: against its shares if there are any, else against nothing. */
  private seed(solution: Solution, guide: Guide): number {
    const { problem, random } = this;
    const { groups } = problem.network;
    const losses = solution.columns.map((column, aircraft) => {
      if (guide.shares.length === 0) return column.value;
      const loss = reducedCost(column, guide.duals) - reducedCost(guide.shares[aircraft][0].column, guide.duals);
      return Math.max(0, loss || 0);
    });
    for (const [flight, planned] of problem.network.model.flights.planned.entries()) {
      if (solution.residual[flight] <= 0) continue;
      const aircraft = planned !== NONE ? planned : random.pick(random.pick(groups).aircraft);
      losses[aircraft] += problem.shortfall[flight] + guide.duals[flight];
    }
    const weights = losses.map((loss) => Math.sqrt(loss + 0.001 * problem.scale));
    let mark = random.next() * sum(weights);
    for (const [aircraft, weight] of weights.entries()) {
      mark -= weight;
      if (mark <= 0) return aircraft;
    }
    return 0;
  }

  /** For each flight and each full window of a column, an aircraft that holds it. */
  private blockers(solution: Solution, column: Column): number[] {
    const { firstEnd } = this.problem.network.rows;
    return Array.from(column.rows, (row) =>
      row < firstEnd && solution.residual[row] <= 0 && !this.users[row]?.includes(column.aircraft)
        ? this.userOf(row)
        : NONE,
    );
  }

  /** An aircraft that has to do with one of the flights that `aircraft` flies or was to fly. */
  private relative(solution: Solution, aircraft: number): number {
    const { random } = this;
    const { model, rows, groupOf } = this.problem.network;
    const { flights } = model;
    const leg = random.pick(solution.columns[aircraft].legs);
    const flight =
      leg && leg.flight !== NONE && random.next() < 0.6
        ? leg.flight
        : (random.pick(this.planned[aircraft]) ?? random.pick(groupOf[aircraft].flights));
    if (flight === undefined) return NONE;
    const choice = random.next();
    if (choice < 0.3) return this.userOf(flight) === aircraft ? flights.planned[flight] : this.userOf(flight);
    if (choice < 0.5) {
      const minutes = flights.minutesByType[groupOf[aircraft].type][flight];
      const segment =
        random.next() < 0.5
          ? rows.departureSegment(flights.from[flight], flights.earliest[flight])
          : rows.arrivalSegment(flights.to[flight], flights.earliest[flight] + minutes);
      return this.userOf(rows.segmentRows[segment].find((row) => solution.residual[row] <= 0));
    }
    if (choice < 0.55) return random.pick(groupOf[aircraft].aircraft);
    const alongside = this.departures[groupOf[aircraft].index][flights.from[flight]];
    const partner = alongside[alongside.indexOf(flight) + random.between(-NEARBY, NEARBY)];
    return partner === undefined ? NONE : (this.users[partner]?.[0] ?? flights.planned[partner]);
  }
}
