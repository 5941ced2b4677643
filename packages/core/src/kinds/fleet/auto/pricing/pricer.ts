import { groupBy, range } from "../../../../common/lists.ts";
import type { Random } from "../../../../common/random.ts";
import type { Budget } from "../../../../run/budget.ts";
import { NONE } from "../../model/index.ts";
import { type Column, toColumn } from "../master/column.ts";
import type { Master } from "../master/master.ts";
import type { Paths } from "../master/paths.ts";
import type { Group } from "../network.ts";
import { COLUMN_GENERATION, LINKS, PRICING } from "../parameters.ts";
import type { Problem } from "../problem.ts";
import { CompletionBounds } from "./completion-bounds.ts";
import { type Query, RouteSearch } from "./route-search.ts";
import { TimeGrid } from "./time-grid.ts";
import { type Rewards, Timetable } from "./timetable.ts";

/** Finds the columns that a master lacks, and the bound that its duals prove. One iteration is one route search. */
export class Pricer {
  /** A measure of the time spent that is the same on every machine: about one unit for each label. */
  work = 0;
  private readonly problem: Problem;
  private readonly budget: Budget;
  private readonly search: RouteSearch;
  private readonly allAirports: Int32Array;
  private readonly grid: TimeGrid;
  private exactBounds: CompletionBounds | undefined;
  /** By group, as of the last `prepare`. */
  private readonly groupBounds: CompletionBounds[] = [];
  private readonly tables: Timetable[] = [];
  /** By a master's list of aircraft, which is replaced whenever one is fixed, and then by group. */
  private readonly plainTables = new WeakMap<number[], Timetable[]>();

  constructor(problem: Problem, budget: Budget) {
    this.problem = problem;
    this.budget = budget;
    this.search = new RouteSearch(problem);
    this.allAirports = Int32Array.from(range(problem.network.model.airports.length));
    this.grid = new TimeGrid(
      problem,
      problem.caps.maxAircraftDelay === undefined ? PRICING.step : PRICING.stepUnderDelayCap,
    );
  }

  private byGroup(aircraft: number[]): Map<Group, number[]> {
    return groupBy(aircraft, (member) => this.problem.network.groupOf[member]);
  }

  /** Without passengers' and crews' rewards, a timetable changes only when fixing an aircraft takes flights out of it. */
  private timetable({ aircraft, multipliers }: Master, group: Group, rewards: Rewards | undefined): Timetable {
    if (rewards) return new Timetable(this.problem, group, multipliers.duals, rewards);
    const known = this.plainTables.get(aircraft) ?? [];
    this.plainTables.set(aircraft, known);
    known[group.index] ??= new Timetable(this.problem, group, multipliers.duals);
    return known[group.index];
  }

  /** The airports at which these aircraft have any business. */
  private airportsOfUse(table: Timetable, aircraft: number[], duals: Float64Array): Int32Array {
    const { model, rows } = this.problem.network;
    if (model.services.extraOf.size > 0) return this.allAirports;
    const useful = new Uint8Array(model.airports.length);
    for (let entry = 0; entry < table.count; entry++) useful[table.from[entry]] = useful[table.to[entry]] = 1;
    for (const member of aircraft) {
      const tail = model.tails[member];
      if (tail.airport === NONE) return this.allAirports;
      useful[tail.airport] = 1;
      for (const { airport, airportIfMoved } of tail.outages) useful[Math.max(airport, airportIfMoved)] = 1;
    }
    return this.allAirports.filter(
      (airport) => useful[airport] === 1 || rows.ends.dualAt(duals, table.group.type, airport) < 0,
    );
  }

  /** Computes completion bounds at the master's duals. Quick searches follow them until the next call. */
  prepare(master: Master): void {
    const {
      aircraft,
      multipliers: { duals },
      paths,
    } = master;
    const { problem, grid } = this;
    const rewards = paths?.links.rewards();
    grid.readDuals(duals, this.allAirports);
    for (const [group, members] of this.byGroup(aircraft)) {
      if (this.budget.exhausted()) return;
      const table = this.timetable(master, group, rewards);
      this.tables[group.index] = table;
      this.groupBounds[group.index] ??= new CompletionBounds(problem, grid);
      this.computeBounds(this.groupBounds[group.index], table, duals, this.airportsOfUse(table, members, duals));
    }
  }

  private computeBounds(bounds: CompletionBounds, table: Timetable, duals: Float64Array, airports: Int32Array): void {
    bounds.compute(this.problem, table, duals, airports, this.problem.scale);
    const ferriesFromEach = table.group.ferries.to.length / Math.max(1, this.allAirports.length);
    this.work += (bounds.grid.size * airports.length * (20 + ferriesFromEach)) / 30 + 5 * table.count;
  }

  private find(query: Query): Column | undefined {
    const { aircraft, duals } = query;
    const forbidden = this.problem.forbidden[aircraft];
    const held = forbidden.map((row) => duals[row]);
    for (const row of forbidden) duals[row] = Infinity;
    this.budget.spend();
    const legs = this.search.run(query);
    this.work += PRICING.searchOverhead + query.table.count + this.search.labelCount;
    for (const [index, row] of forbidden.entries()) duals[row] = held[index];
    return legs && toColumn(this.problem, aircraft, legs);
  }

  /** Counts work that took no search as if it had taken a short one for each of so many aircraft. */
  charge(aircraft: number): void {
    this.budget.spend(aircraft);
    this.work += PRICING.searchOverhead * aircraft;
  }

  /** A good route for a prepared aircraft, if a quick search finds one with a reduced cost below `cutoff`. */
  quickRoute(aircraft: number, duals: Float64Array, cutoff: number): Column | undefined {
    const { index } = this.problem.network.groupOf[aircraft];
    return this.find({
      aircraft,
      duals,
      table: this.tables[index],
      bounds: this.groupBounds[index],
      exact: false,
      cutoff,
    });
  }

  /** One round of row and column generation for the master's passengers and crews. */
  pricePaths(master: Master, random: Random): void {
    const { paths } = master;
    if (!paths) return;
    paths.update(master.variables());
    for (const block of random.shuffle(paths.blocks)) {
      if (random.next() * Math.min(COLUMN_GENERATION.maxRest, paths.failedSearches[block]) > 1) continue;
      if (this.budget.exhausted()) break;
      paths.price(block, LINKS.ascents);
      paths.balance(block);
    }
    this.work += paths.search.takeWork() + 3 * paths.links.all.length + 10 * paths.blocks.length;
  }

  /** The sum of the least reduced costs of the passengers' and crews' blocks. It may raise duals, so it comes first. */
  private pathBound(paths: Paths): number {
    let bound = this.problem.fixedValue;
    for (const block of paths.blocks) {
      if (this.budget.exhausted()) return -Infinity;
      bound += paths.price(block, LINKS.ascentsForBound);
    }
    this.work += paths.search.takeWork();
    return bound;
  }

  /**
   * The Lagrangian bound of the master's problem at its duals: the least reduced cost of each block, less each row's
   * dual times its target. It holds however poor the duals are. The columns that it finds join the master.
   * @returns -Infinity if it was cut short
   */
  bound(master: Master): number {
    const { problem, search } = this;
    const { paths, multipliers } = master;
    let bound = paths ? this.pathBound(paths) : 0;
    if (bound === -Infinity) return bound;
    let magnitude = Math.abs(bound);
    const { duals } = multipliers;
    const rewards = paths?.links.rewards();
    this.exactBounds ??= new CompletionBounds(problem, this.grid);
    const bounds = this.exactBounds;
    bounds.grid.readDuals(duals, this.allAirports);
    for (const row of multipliers.active) {
      const paid = duals[row] * multipliers.residual[row];
      bound -= paid;
      magnitude += Math.abs(paid || duals[row]);
    }
    for (const [group, members] of this.byGroup(master.aircraft)) {
      const table = this.timetable(master, group, rewards);
      this.computeBounds(bounds, table, duals, this.allAirports);
      for (const aircraft of members) {
        if (this.budget.exhausted()) return -Infinity;
        const cutoff = master.cheapest(aircraft);
        const column = this.find({ aircraft, duals, table, bounds, exact: true, cutoff });
        bound += search.value;
        magnitude += Math.abs(search.value);
        if (column?.repeats) search.elementarity.forbidRepeats(column.rows);
        if (!column || search.value >= cutoff - 1e-12 * problem.scale) continue;
        master.add(column);
        master.failedSearches[aircraft] = 0;
      }
    }
    // Far more than rounding can have added.
    return bound - 1e-11 * magnitude;
  }
}
