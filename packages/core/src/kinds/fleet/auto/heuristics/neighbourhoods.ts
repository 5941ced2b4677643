import { groupBy, range, sum } from "../../../../common/lists.ts";
import type { Random } from "../../../../common/random.ts";
import { NONE } from "../../model/index.ts";
import { type Column, reducedCost } from "../master/column.ts";
import type { WeightedColumn } from "../master/descent.ts";
import type { PathsSnapshot } from "../master/paths.ts";
import { NEIGHBOURHOODS } from "../parameters.ts";
import type { Problem } from "../problem.ts";
import type { Solution } from "../solution.ts";

/** What the relaxation of the whole problem suggests. */
export interface Guide {
  duals: Float64Array;
  /** By aircraft: its shares there. Empty until the relaxation has run. */
  shares: WeightedColumn<Column>[][];
  paths?: PathsSnapshot | undefined;
  /** Whether the relaxation is close enough to its optimum to be worth a slow dive. */
  nearOptimal: boolean;
}

const { large, misses: mostMisses, relation, nearby } = NEIGHBOURHOODS;

/** Chooses aircraft to be solved again together: one that does badly, and those that stand in its way or could help. */
export class Neighbourhoods {
  private readonly problem: Problem;
  private readonly random: Random;
  /** By aircraft: the flights that are planned on it. */
  private readonly planned: number[][];
  /** By group, then airport: the flights that the group could fly from there, in order of time. */
  private readonly departures: Map<number, number[]>[];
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
    this.departures = groups.map(({ flights }) => groupBy(flights, (flight) => model.flights.from[flight]));
  }

  choose(solution: Solution, size: number, guide: Guide): number[] {
    const { random } = this;
    const everyone = solution.columns.length;
    if (size >= everyone) return solution.columns.map(({ aircraft }) => aircraft);
    if (solution !== this.solution) this.index(solution);
    const chosen = [this.seed(solution, guide)];
    const family = size > large ? this.familyOf(chosen[0]) : [];
    if (family.length > size / 2 && family.length < 2 * size && random.next() < NEIGHBOURHOODS.family) return family;
    const guided = guide.shares.length > 0 ? random.pick(NEIGHBOURHOODS.guided) : 0;
    for (let misses = 0; chosen.length < size; ) {
      const member = random.pick(chosen);
      const found =
        misses < mostMisses.guided && random.next() < guided
          ? this.blockers(solution, random.pick(guide.shares[member]).column)
          : [this.relative(solution, member)];
      if (misses > mostMisses.anyone) found.push(this.seed(solution, guide), random.below(everyone));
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
    const troubled =
      problem.linked && random.next() < NEIGHBOURHOODS.fromPeople ? this.holderOf(this.troubledFlight(solution)) : NONE;
    if (troubled !== NONE) return troubled;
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
    const weights = losses.map((loss) => Math.sqrt(Math.max(0, loss) + NEIGHBOURHOODS.leastLoss * problem.scale));
    let mark = random.next() * sum(weights);
    for (const [aircraft, weight] of weights.entries()) {
      mark -= weight;
      if (mark <= 0) return aircraft;
    }
    return 0;
  }

  /** The aircraft that flies a flight, else the one that was to; NONE for anything that is no flight. */
  private holderOf(flight: number | undefined): number {
    const { count, planned } = this.problem.network.model.flights;
    return flight === undefined || flight < 0 || flight >= count ? NONE : (this.users[flight]?.[0] ?? planned[flight]);
  }

  /** A flight of a duty that needs a relief or ends misplaced, or of an itinerary that costs much. */
  private troubledFlight({ crewing, seating }: Solution): number | undefined {
    const { random } = this;
    const { crews, passengers } = this.problem.network.model;
    const reliefs = crewing?.lacking.length ? crewing.lacking : (crewing?.reliefs ?? []);
    const duty = crews?.duties[random.pick([...reliefs.map((relief) => relief.duty), ...(crewing?.misplaced ?? [])])];
    if (duty && (!seating || crewing?.lacking.length || random.next() < 0.5)) return random.pick(duty.flights)?.flight;
    if (!seating?.groups.length) return undefined;
    const costOf = (itinerary: number): number =>
      sum(seating.groups[itinerary], (group) => group.passengers * group.cost);
    const drawn = range(random.between(1, NEIGHBOURHOODS.itinerariesDrawn)).map(() =>
      random.below(seating.groups.length),
    );
    return random.pick(passengers?.itineraries[drawn.reduce((a, b) => (costOf(b) > costOf(a) ? b : a))].booked ?? []);
  }

  /** Another flight of a crew or of passengers who are on `flight`, or one on the same way. */
  private connected({ seating }: Solution, flight: number): number | undefined {
    const { random } = this;
    const { model, seater } = this.problem.network;
    const duty = model.crews?.duties[random.pick(model.crews.dutiesOf[flight])];
    if (duty && (!seating || random.next() < 0.5)) return random.pick(duty.flights).flight;
    if (!seater || !seating) return undefined;
    const { from, to } = model.flights;
    if (random.next() < 0.5)
      return random.pick(model.services.leaving[from[flight]].filter((other) => to[other] === to[flight]));
    seater.load(seating);
    return random.pick(random.pick(seater.manifest.legOf(flight).groups)?.keys ?? []);
  }

  /** For each flight and each full window of a column of the relaxation, an aircraft that holds it. */
  private blockers(solution: Solution, column: Column): number[] {
    const { limited } = this.problem.network.rows;
    return Array.from(column.rows, (row) =>
      limited[row] === 1 && solution.residual[row] <= 0 && !this.users[row]?.includes(column.aircraft)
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
      leg && leg.flight !== NONE && random.next() < NEIGHBOURHOODS.viaFlown
        ? leg.flight
        : (random.pick(this.planned[aircraft]) ?? random.pick(groupOf[aircraft].flights));
    if (flight === undefined) return NONE;
    if (this.problem.linked && random.next() < NEIGHBOURHOODS.viaPeople)
      return this.holderOf(this.connected(solution, flight));
    const choice = random.next();
    if (choice < relation.holder)
      return this.userOf(flight) === aircraft ? flights.planned[flight] : this.userOf(flight);
    if (choice < relation.capacity) {
      const minutes = flights.minutesByType[groupOf[aircraft].type][flight];
      const segment =
        random.next() < 0.5
          ? rows.capacity.departureSegment(flights.from[flight], flights.earliest[flight])
          : rows.capacity.arrivalSegment(flights.to[flight], flights.earliest[flight] + minutes);
      return this.userOf(rows.capacity.segmentRows[segment].find((row) => solution.residual[row] <= 0));
    }
    if (choice < relation.sameType) return random.pick(groupOf[aircraft].aircraft);
    const alongside = this.departures[groupOf[aircraft].index].get(flights.from[flight]) ?? [];
    const partner = alongside[alongside.indexOf(flight) + random.between(-nearby, nearby)];
    return partner === undefined ? NONE : (this.users[partner]?.[0] ?? flights.planned[partner]);
  }
}
