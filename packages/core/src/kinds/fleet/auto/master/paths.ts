import { groupBy, range, sum } from "../../../../common/lists.ts";
import { flyingCost, NONE } from "../../model/index.ts";
import { latenessCost } from "../../model/people.ts";
import { type Group, keyOf } from "../../seating/timetable.ts";
import { PathSearch, type Windows } from "../pricing/path-search.ts";
import type { Problem } from "../problem.ts";
import type { Column } from "./column.ts";
import { type Descent, Terms, type Variable, type WeightedColumn } from "./descent.ts";
import { isWithin, itineraryCount, type LinkRow, type Path, type Use } from "./links/family.ts";
import { type LegTerms, type Link, Links } from "./links/index.ts";
import { type Demand, violatedSeatRows } from "./links/seats.ts";
import { requiredRows, violatedRows } from "./links/separation.ts";
import type { Multipliers } from "./multipliers.ts";

/** The passengers' and crews' part of a `Snapshot`. */
export interface PathsSnapshot {
  rows: LinkRow[];
  duals: number[];
  shares: WeightedColumn<Path>[];
}

/** The passengers' and crews' side of a master problem: a block of paths for each itinerary and each duty. */
export class Paths {
  readonly links: Links;
  readonly blocks: number[];
  /** By block: how many searches in a row have found it nothing new. */
  readonly failedSearches: Int32Array;
  readonly search: PathSearch;
  private readonly problem: Problem;
  private readonly multipliers: Multipliers;
  private readonly descent: Descent;
  private readonly variables: Variable<Path>[][] = [];
  private readonly windows: Windows;
  /** By service: the paths that use it, while rows of seats are being separated. */
  private riders = new Map<number, Demand[]>();
  private readonly fixed: LegTerms[] = [];

  constructor(problem: Problem, multipliers: Multipliers, descent: Descent) {
    const { model, horizon, extrasUntil } = problem.network;
    const { services, flights, crews } = model;
    this.problem = problem;
    this.multipliers = multipliers;
    this.descent = descent;
    this.links = new Links(model, multipliers);
    const count = itineraryCount(model) + (crews?.duties.length ?? 0);
    this.blocks = range(count).slice(problem.seated ? 0 : itineraryCount(model));
    this.failedSearches = new Int32Array(count);
    this.windows = {
      earliest: services.earliest.slice(),
      latest: services.latest.slice(),
      minutes: services.minutes.slice(),
    };
    this.windows.earliest.set(problem.earliest);
    this.windows.latest.fill(Math.min(horizon, extrasUntil), services.firstExtra);
    for (let flight = 0; flight < flights.count; flight++)
      this.windows.latest[flight] = multipliers.residual[flight] > 0 ? problem.latest[flight] : NONE;
    this.search = new PathSearch(problem, this.links);
  }

  /** Takes in the legs of an aircraft whose route is final. */
  fix(column: Column): void {
    const terms = this.links.termsOf(column);
    this.descent.shiftTerms(terms, 1);
    this.fixed.push(...terms);
    for (const { flight, departure, arrival } of column.legs) {
      if (flight === NONE) continue;
      this.windows.earliest[flight] = this.windows.latest[flight] = departure;
      this.windows.minutes[flight] = arrival - departure;
    }
  }

  /** Adds the first rows and paths, once the aircraft's first columns are in. */
  begin(snapshot: PathsSnapshot | undefined): void {
    for (const block of this.blocks) this.variables[block] = [];
    if (!snapshot) {
      this.beginAnew();
      return;
    }
    for (const [index, row] of snapshot.rows.entries()) this.links.add(row, snapshot.duals[index]);
    for (const { column, weight } of snapshot.shares) this.descent.shift(this.add(column), weight);
  }

  /** Each block starts on its best path on the flights as they are now flown. */
  private beginAnew(): void {
    const { links, problem } = this;
    const { model } = problem.network;
    const { passengers, crews, flights, services, tails } = model;
    const flown = {
      earliest: this.windows.earliest.slice(),
      latest: this.windows.latest.slice(),
      minutes: this.windows.minutes,
    };
    flown.latest.fill(NONE, services.firstExtra);
    for (let flight = 0; flight < flights.count; flight++) {
      const heaviest = links.legs[flight]?.reduce((a, b) => (b.weight > a.weight ? b : a));
      flown.earliest[flight] = heaviest?.leg.departure ?? 0;
      flown.latest[flight] = heaviest?.leg.departure ?? NONE;
    }
    for (const [airport, count] of crews?.reserves.entries() ?? [])
      if (count > 0 && count < Infinity)
        links.add({ family: "reserves", block: NONE, service: NONE, level: airport }, 0);
    for (const [duty, { flights: entries }] of crews?.duties.entries() ?? [])
      for (const { flight } of entries)
        if (flight !== NONE)
          links.add({ family: "crewCover", block: itineraryCount(model) + duty, service: flight, level: 0 }, 0);
    const aboard = new Float64Array(flights.count);
    const itineraries = problem.seated ? (passengers?.itineraries ?? []) : [];
    for (const { booked, passengers: count } of itineraries)
      for (const service of booked) if (service < flights.count) aboard[service] += count;
    for (const [block, itinerary] of itineraries.entries()) {
      const service = itinerary.booked[itinerary.booked.length - 1];
      if (service === NONE || service >= flights.count) continue;
      // A first guess at what the journey is worth: its lateness now, the fee for leaving it, and a share of the flying.
      const minutes = flown.minutes[service];
      const flying = flyingCost(model, tails[flights.planned[service]]?.hourlyCost ?? 0, minutes) / aboard[service];
      const worth = latenessCost(itinerary, flown.earliest[service] + minutes) + model.costs.rebookedPassenger + flying;
      links.add(
        { family: "lateness", block, service, level: 0 },
        itinerary.passengers * Math.min(itinerary.strandedCost, worth),
      );
    }
    const first = this.blocks.map((block) => this.search.first(block, flown));
    for (const path of first) this.descent.shift(this.add(path), 1);
  }

  private addRow(row: LinkRow): Link {
    const known = this.links.find(row);
    if (known) return known;
    const link = this.links.add(row, 0);
    const riding = row.block === NONE ? (this.riders.get(row.service) ?? []).map(({ block }) => block) : [row.block];
    // A service's first row of seats is added before any path uses it, and the others just after `riders` is made.
    for (const block of new Set(riding))
      for (const { column, terms } of this.variables[block]) this.links.addDemand(terms[0], column, link);
    return link;
  }

  private add(path: Path): Variable<Path> {
    const { links } = this;
    const terms = new Terms();
    for (const use of path.uses) for (const row of requiredRows(this.problem.network.model, use)) this.addRow(row);
    const concerned = path.uses.flatMap(({ service }) => [
      ...links.of(NONE, service),
      ...links.of(path.block, service),
    ]);
    for (const link of new Set(concerned)) links.addDemand(terms, path, link);
    const variable = { column: path, weight: 0, terms: [terms], idle: 0, reducedCost: 0 };
    this.variables[path.block].push(variable);
    return variable;
  }

  /** Row generation: adds the rows that a path would violate. @returns them, with those that were there already */
  private separate({ block, uses }: Path): Link[] {
    const { model } = this.problem.network;
    return uses.flatMap((use) =>
      violatedRows(model, block, use, this.links.legs[use.service] ?? []).map((row) => this.addRow(row)),
    );
  }

  /** Adds the rows that the paths in use violate, and forgets the legs that are in none of `routes`. */
  update(routes: Variable<Column>[]): void {
    this.links.keepLegs(new Set([...this.fixed, ...routes.flatMap(({ terms }) => terms)]));
    const { model } = this.problem.network;
    const variables = this.variables.flat();
    for (const { column, weight } of variables) if (weight > 0) this.separate(column);
    const demands = variables.flatMap(({ column: { block, uses }, weight }) =>
      uses.map((use) => ({ block, use, weight })),
    );
    this.riders = groupBy(demands, ({ use }) => use.service);
    for (const [service, riders] of this.riders)
      for (const row of violatedSeatRows(
        model,
        riders.filter(({ weight }) => weight > 0),
        this.links.legs[service] ?? [],
      ))
        this.addRow(row);
    this.riders.clear();
  }

  /**
   * Looks for a path of negative reduced cost, and adds it. A path that assumes what no aircraft's column offers is not
   * added: the duals of those rows are raised until it no longer pays, which offers the aircraft that much, and the
   * search is repeated, up to `ascents` times.
   * @returns a lower bound on the reduced cost of the block's paths
   */
  price(block: number, ascents: number): number {
    const { descent, links, multipliers } = this;
    for (let ascent = 0; ; ascent++) {
      const cheapest = descent.leastReducedCost(this.variables[block]);
      const cutoff = cheapest - 1e-9 * (1 + Math.abs(cheapest));
      const found = this.search.cheapest(block, this.windows, cutoff);
      this.failedSearches[block] = found || ascent > 0 ? 0 : this.failedSearches[block] + 1;
      if (!found) return cutoff;
      const unsupplied = this.separate(found.path).filter((link) => !links.isSupplied(link));
      if (unsupplied.length === 0) this.add(found.path);
      for (const { row } of unsupplied) multipliers.raise(row, (cheapest - found.reducedCost) / unsupplied.length);
      if (unsupplied.length === 0 || ascent === ascents) return found.reducedCost;
    }
  }

  balance(block: number): void {
    this.descent.balance(this.variables[block]);
  }

  pass(): void {
    this.links.chooseSupplies();
    for (const block of this.blocks) this.balance(block);
  }

  /** What passengers and crews cost at the present weights. */
  value(): number {
    const paths = sum(this.blocks, (block) =>
      sum(this.variables[block], ({ column, weight }) => weight * column.value),
    );
    return this.problem.fixedValue + paths + sum(this.links.legs.flat(), ({ value, weight }) => weight * value);
  }

  /** The passengers' paths in whole passengers, once every aircraft is fixed. They may overfill a cabin a little. */
  groups(): Group[] {
    const { model } = this.problem.network;
    const keyFor = (use: Use): number => {
      const flown = this.links.legs[use.service]?.filter(({ weight }) => weight > 0.5);
      const taken = flown?.find(({ leg }) => isWithin(use, leg.departure, leg.arrival)) ?? flown?.[0];
      return taken
        ? keyOf(model, taken.aircraft, taken.leg)
        : use.service < model.services.firstExtra
          ? use.service
          : NONE;
    };
    return (model.passengers?.itineraries ?? []).flatMap(({ passengers }, itinerary) =>
      this.variables[itinerary]
        .toSorted((a, b) => a.column.value - b.column.value)
        .map(({ column: { uses }, weight }) => ({
          itinerary,
          passengers: Math.round(weight * passengers),
          keys: uses.map(keyFor),
          cabins: uses.map(({ cabin }) => cabin),
          cost: 0,
        })),
    );
  }

  /** The separated rows with no dual are left out: separation finds them again if they matter. */
  snapshot(duals: Float64Array): PathsSnapshot {
    const separated = ["timing", "aircraft"];
    const rows = this.links.all.filter(
      ({ family, within, among, row }) => duals[row] !== 0 || !(within || among || separated.includes(family)),
    );
    const shares = this.blocks.flatMap((block) => this.variables[block].filter(({ weight }) => weight > 0));
    return {
      rows,
      duals: rows.map(({ row }) => duals[row] ?? 0),
      shares: shares.map(({ column, weight }) => ({ column, weight })),
    };
  }
}
