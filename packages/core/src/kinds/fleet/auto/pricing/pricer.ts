import { groupBy, range } from "../../../../common/lists.ts";
import type { Budget } from "../../../../run/budget.ts";
import { NONE } from "../../model/index.ts";
import { type Column, toColumn } from "../master/column.ts";
import type { Master } from "../master/master.ts";
import type { Group } from "../network.ts";
import type { Problem } from "../problem.ts";
import { CompletionBounds } from "./completion-bounds.ts";
import { type Query, RouteSearch } from "./route-search.ts";
import { TimeGrid } from "./time-grid.ts";
import { Timetable } from "./timetable.ts";

/** The minutes in a cell of the bounds's grid, for exact and for quick searches. */
const FINE_STEP = 5;
const COARSE_STEP = 15;
/** Routes are kept from repeating up to this many flights, in problems small enough to afford it. */
const MAX_WATCHED = 10;
const WATCHING_SIZE = 40;
/** The work of the master's passes that go with one search. */
const SEARCH_OVERHEAD = 300;

/** Finds the routes that a master lacks, and the bound that its duals prove. One iteration is one route search. */
export class Pricer {
  /** A measure of the time spent that is the same on every machine: about one unit for each label. */
  work = 0;
  private readonly problem: Problem;
  private readonly budget: Budget;
  private readonly search: RouteSearch;
  private readonly allAirports: Int32Array;
  private readonly coarseGrid: TimeGrid;
  private fineBounds: CompletionBounds | undefined;
  /** By group, as of the last `prepare`. */
  private readonly groupBounds: CompletionBounds[] = [];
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
  private airportsOfUse(table: Timetable, aircraft: number[], duals: Float64Array): Int32Array {
    const { model, rows } = this.problem.network;
    const useful = new Uint8Array(model.airports.length);
    for (let entry = 0; entry < table.count; entry++) useful[table.from[entry]] = useful[table.to[entry]] = 1;
    for (const member of aircraft) {
      const tail = model.tails[member];
      if (tail.airport === NONE) return this.allAirports;
      for (const { airport } of [tail, ...tail.outages]) if (airport !== NONE) useful[airport] = 1;
    }
    return this.allAirports.filter(
      (airport) => useful[airport] === 1 || rows.endDual(duals, table.group.type, airport) < 0,
    );
  }

  /** Looks ahead at `duals`. Quick searches for these aircraft follow what it saw, until the next prepare. */
  prepare(aircraft: number[], duals: Float64Array): void {
    const { problem, coarseGrid } = this;
    coarseGrid.readDuals(duals, this.allAirports);
    for (const [group, members] of this.byGroup(aircraft)) {
      if (this.budget.exhausted()) return;
      const table = new Timetable(problem, group, duals);
      this.tables[group.index] = table;
      this.groupBounds[group.index] ??= new CompletionBounds(problem, coarseGrid);
      this.lookAhead(this.groupBounds[group.index], table, duals, this.airportsOfUse(table, members, duals));
    }
  }

  private lookAhead(bounds: CompletionBounds, table: Timetable, duals: Float64Array, airports: Int32Array): void {
    bounds.compute(this.problem, table, duals, airports, this.problem.scale);
    const ferriesFromEach = table.group.ferries.to.length / Math.max(1, this.allAirports.length);
    this.work += (bounds.grid.size * airports.length * (20 + ferriesFromEach)) / 30 + 5 * table.count;
  }

  private find(query: Query): Column | undefined {
    const { aircraft, duals } = query;
    const barred = this.problem.barred[aircraft];
    const held = barred.map((row) => duals[row]);
    for (const row of barred) duals[row] = Infinity;
    this.budget.spend();
    const legs = this.search.run(query);
    this.work += SEARCH_OVERHEAD + query.table.count + this.search.labelCount;
    for (const [index, row] of barred.entries()) duals[row] = held[index];
    return legs && toColumn(this.problem, aircraft, legs);
  }

  /** Counts work that took no search as if it had taken a short one for each of so many aircraft. */
  charge(aircraft: number): void {
    this.budget.spend(aircraft);
    this.work += SEARCH_OVERHEAD * aircraft;
  }

  /** A good route for a surveyed aircraft, if a quick search finds one below `cutoff`. */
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

  /**
   * The Lagrangian bound of the master's problem at `duals`: what each aircraft's best route costs, less what the rows
   * pay out. It holds however poor the duals are. The routes that it finds join the master.
   * @returns -Infinity if it was cut short
   */
  bound(master: Master, duals: Float64Array): number {
    const { problem, search } = this;
    this.fineBounds ??= new CompletionBounds(problem, new TimeGrid(problem, FINE_STEP));
    const bounds = this.fineBounds;
    bounds.grid.readDuals(duals, this.allAirports);
    let bound = 0;
    let magnitude = 0;
    for (const row of master.multipliers.active) {
      const paid = duals[row] * master.multipliers.residual[row];
      bound -= paid;
      magnitude += Math.abs(paid);
    }
    for (const [group, members] of this.byGroup(master.aircraft)) {
      const table = new Timetable(problem, group, duals);
      this.lookAhead(bounds, table, duals, this.allAirports);
      for (const aircraft of members) {
        if (this.budget.exhausted()) return -Infinity;
        const cutoff = master.cheapest(aircraft, duals);
        const column = this.find({ aircraft, duals, table, bounds, exact: true, cutoff });
        bound += search.value;
        magnitude += Math.abs(search.value);
        if (column?.repeats) this.watchRepeats(column);
        if (!column || search.value >= cutoff - 1e-12 * problem.scale) continue;
        master.add(column);
        master.failedSearches[aircraft] = 0;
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
