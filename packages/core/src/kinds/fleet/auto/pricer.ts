import { groupBy, range } from "../../../common/lists.ts";
import type { Budget } from "../../../run/budget.ts";
import { NONE } from "../model/index.ts";
import { type Column, toColumn } from "./column.ts";
import type { Master } from "./master.ts";
import type { Group } from "./network.ts";
import { Outlook } from "./outlook.ts";
import type { Problem } from "./problem.ts";
import { type Query, RouteSearch } from "./route-search.ts";
import { TimeGrid } from "./time-grid.ts";
import { Timetable } from "./timetable.ts";

/** The minutes in a cell of the outlook's grid, for exact and for quick searches. */
const FINE_STEP = 5;
const COARSE_STEP = 15;
/** Routes are kept from repeating up to this many flights, in problems small enough to afford it. */
const MAX_WATCHED = 10;
const WATCHING_SIZE = 40;
/** The work of the master's passes that go with one search. */
const SEARCH_OVERHEAD = 300;

/** Finds the routes that a master lacks, and the bound that its prices prove. One iteration is one route search. */
export class Pricer {
  /** A measure of the time spent that is the same on every machine: about one unit for each label. */
  work = 0;
  private readonly problem: Problem;
  private readonly budget: Budget;
  private readonly search: RouteSearch;
  private readonly allAirports: Int32Array;
  private readonly coarseGrid: TimeGrid;
  private fineOutlook: Outlook | undefined;
  /** By group, as of the last `survey`. */
  private readonly outlooks: Outlook[] = [];
  private readonly tables: Timetable[] = [];

  constructor(problem: Problem, budget: Budget) {
    this.problem = problem;
    this.budget = budget;
    this.search = new RouteSearch(problem);
    this.allAirports = Int32Array.from(range(problem.network.model.airports.length));
    this.coarseGrid = new TimeGrid(problem, COARSE_STEP);
  }

  private byGroup(aircraft: number[]): Map<Group, number[]> {
    return groupBy(aircraft, (member) => this.problem.network.groupOf[member]);
  }

  /** The airports at which these aircraft have any business. */
  private airportsOfUse(table: Timetable, aircraft: number[], prices: Float64Array): Int32Array {
    const { model, rows } = this.problem.network;
    const useful = new Uint8Array(model.airports.length);
    for (let entry = 0; entry < table.count; entry++) useful[table.from[entry]] = useful[table.to[entry]] = 1;
    for (const member of aircraft) {
      const tail = model.tails[member];
      if (tail.airport === NONE) return this.allAirports;
      for (const { airport } of [tail, ...tail.outages]) if (airport !== NONE) useful[airport] = 1;
    }
    return this.allAirports.filter(
      (airport) => useful[airport] === 1 || rows.endPrice(prices, table.group.type, airport) < 0,
    );
  }

  /** Looks ahead at `prices`. Quick searches for these aircraft follow what it saw, until the next survey. */
  survey(aircraft: number[], prices: Float64Array): void {
    const { problem, coarseGrid } = this;
    coarseGrid.readTolls(prices, this.allAirports);
    for (const [group, members] of this.byGroup(aircraft)) {
      if (this.budget.exhausted()) return;
      const table = new Timetable(problem, group, prices);
      this.tables[group.index] = table;
      this.outlooks[group.index] ??= new Outlook(problem, coarseGrid);
      this.lookAhead(this.outlooks[group.index], table, prices, this.airportsOfUse(table, members, prices));
    }
  }

  private lookAhead(outlook: Outlook, table: Timetable, prices: Float64Array, airports: Int32Array): void {
    outlook.compute(this.problem, table, prices, airports, this.problem.scale);
    const ferriesFromEach = table.group.ferries.to.length / Math.max(1, this.allAirports.length);
    this.work += (outlook.grid.size * airports.length * (20 + ferriesFromEach)) / 30 + 5 * table.count;
  }

  private find(query: Query): Column | undefined {
    const { aircraft, prices } = query;
    const barred = this.problem.barred[aircraft];
    const held = barred.map((row) => prices[row]);
    for (const row of barred) prices[row] = Infinity;
    this.budget.spend();
    const legs = this.search.run(query);
    this.work += SEARCH_OVERHEAD + query.table.count + this.search.labelCount;
    for (const [index, row] of barred.entries()) prices[row] = held[index];
    return legs && toColumn(this.problem, aircraft, legs);
  }

  /** Counts work that took no search as if it had taken a short one for each of so many aircraft. */
  charge(aircraft: number): void {
    this.budget.spend(aircraft);
    this.work += SEARCH_OVERHEAD * aircraft;
  }

  /** A good route for a surveyed aircraft, if a quick search finds one below `toBeat`. */
  quickRoute(aircraft: number, prices: Float64Array, toBeat: number): Column | undefined {
    const { index } = this.problem.network.groupOf[aircraft];
    return this.find({
      aircraft,
      prices,
      table: this.tables[index],
      outlook: this.outlooks[index],
      exact: false,
      toBeat,
    });
  }

  /**
   * The Lagrangian bound of the master's problem at `prices`: what each aircraft's best route costs, less what the rows
   * pay out. It holds however poor the prices are. The routes that it finds join the master.
   * @returns -Infinity if it was cut short
   */
  bound(master: Master, prices: Float64Array): number {
    const { problem, search } = this;
    this.fineOutlook ??= new Outlook(problem, new TimeGrid(problem, FINE_STEP));
    const outlook = this.fineOutlook;
    outlook.grid.readTolls(prices, this.allAirports);
    let bound = 0;
    let magnitude = 0;
    for (const row of master.market.live) {
      const paid = prices[row] * master.market.left[row];
      bound -= paid;
      magnitude += Math.abs(paid);
    }
    for (const [group, members] of this.byGroup(master.aircraft)) {
      const table = new Timetable(problem, group, prices);
      this.lookAhead(outlook, table, prices, this.allAirports);
      for (const aircraft of members) {
        if (this.budget.exhausted()) return -Infinity;
        const toBeat = master.cheapest(aircraft, prices);
        const column = this.find({ aircraft, prices, table, outlook, exact: true, toBeat });
        bound += search.value;
        magnitude += Math.abs(search.value);
        if (column?.repeats) this.watchRepeats(column);
        if (!column || search.value >= toBeat - 1e-12 * problem.scale) continue;
        master.add(column);
        master.fruitless[aircraft] = 0;
      }
    }
    // Far more than rounding can have added.
    return bound - 1e-11 * magnitude;
  }

  private watchRepeats({ rows }: Column): void {
    const { search } = this;
    if (search.watched.length > WATCHING_SIZE) return;
    for (const [index, row] of rows.entries()) {
      const repeated = row < search.watched.length && row === rows[index + 1];
      if (repeated && search.watched[row] === 0 && search.watchedCount < MAX_WATCHED)
        search.watched[row] = 1 << search.watchedCount++;
    }
  }
}
