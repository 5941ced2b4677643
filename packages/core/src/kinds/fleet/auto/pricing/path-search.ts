import { itineraryCount, type Path } from "../master/links/family.ts";
import type { Links } from "../master/links/index.ts";
import type { Problem } from "../problem.ts";
import { DutySearch } from "./duty-search.ts";
import { JourneySearch } from "./journey-search.ts";
import type { Found, Windows } from "./link-duals.ts";

export type { Windows };

const NO_ROWS = new Int32Array();

/** Pricing for the blocks of passengers and crews. */
export class PathSearch {
  private readonly firstDuty: number;
  private readonly journeys: JourneySearch | undefined;
  private readonly duties: DutySearch | undefined;

  constructor(problem: Problem, links: Links) {
    const { model } = problem.network;
    this.firstDuty = itineraryCount(model);
    this.journeys = model.passengers && new JourneySearch(problem, model.passengers, links);
    this.duties = model.crews && new DutySearch(problem, model.crews, links);
  }

  /** The work done since it was last asked for. */
  takeWork(): number {
    let work = 0;
    for (const search of [this.journeys, this.duties]) {
      if (!search) continue;
      work += search.work;
      search.work = 0;
    }
    return work;
  }

  /** The block's path of least reduced cost, if that is below `cutoff`. */
  cheapest(block: number, windows: Windows, cutoff: number): { path: Path; reducedCost: number } | undefined {
    const found =
      block < this.firstDuty ? this.journeys?.run(block, windows, cutoff) : this.duties?.run(block, windows, cutoff);
    return found && { path: toPath(block, found), reducedCost: found.reducedCost };
  }

  /** A path to start from: the cheapest journey, or the cheapest way to work as much of a duty as flies. */
  first(block: number, windows: Windows): Path {
    const found =
      block < this.firstDuty
        ? this.journeys?.run(block, windows, Infinity)
        : this.duties?.run(block, windows, Infinity, true);
    return toPath(block, found as Found);
  }
}

function toPath(block: number, { value, uses }: Found): Path {
  return { block, value, uses, rows: NO_ROWS };
}
