import { listed } from "../../../../common/format.ts";
import { largest } from "../../../../common/lists.ts";
import type { Note } from "../../../../result.ts";
import type { BranchAndPrice } from "../branch-and-price.ts";
import type { ThreadSearch } from "../thread-search.ts";

/** A row whose dual is less than this part of the highest has no share in the conflict. */
const INVOLVED = 0.05;

/** What the nearest thing to a plan leaves undone and, by the duals, what competes with that. */
function obstacles({ problem, best, guide }: BranchAndPrice): Note[] {
  const { model, rows } = problem.network;
  const { flights, tails, windows, airports } = model;
  const highest = largest(guide.duals.filter(Number.isFinite), Math.abs);
  const involved = (row: number): boolean => Math.abs(guide.duals[row]) > INVOLVED * highest;
  const contested = (flight: number): boolean => flight >= 0 && problem.optional[flight] === 0 && involved(flight);
  const stranded = best.columns.filter(({ artificial }) => artificial).map(({ aircraft }) => tails[aircraft].id);
  const unflown = flights.ids.filter((_, flight) => best.residual[flight] > 0 && problem.optional[flight] === 0);
  const rivals = flights.ids.filter((_, flight) => best.residual[flight] <= 0 && contested(flight));
  const busy = best.columns
    .filter(({ legs }) => legs.some(({ flight }) => contested(flight)))
    .map(({ aircraft }) => tails[aircraft].id);
  const full = windows.filter(({ capacity }, window) => capacity > 0 && involved(rows.firstWindow + window));
  const limited = [...new Set(full.map(({ airport }) => airports[airport]))];
  const notes: Note[] = [
    {
      code: "flightsLeftOver",
      ids: unflown,
      detail: `The nearest thing to a plan leaves out ${listed(unflown)}, which may not be cancelled.`,
    },
    {
      code: "aircraftWithoutRoute",
      ids: stranded,
      detail: `No route is residual for ${listed(stranded)} that keeps its maintenance slots and its limits on flights.`,
    },
    {
      code: "competingFlights",
      ids: [...rivals, ...busy],
      detail: `The same aircraft or airport slots are needed for ${listed(rivals)}, flown by ${listed(busy)}.`,
    },
    {
      code: "airportLimitInTheWay",
      ids: limited,
      detail: `The limits on movements at ${listed(limited)} leave no room.`,
    },
  ];
  return notes.filter(({ ids }) => ids.length > 0);
}

/** Goes on until the incumbent has a plan, or `cheapest` shows that there is none. @returns whether there is one */
export function findFirstPlan(search: ThreadSearch, cheapest: BranchAndPrice, shared: boolean): boolean {
  const { incumbent, context } = search;
  while (!incumbent.best && !cheapest.infeasible && search.within(1)) search.advance(cheapest, shared);
  if (incumbent.best) return true;
  if (cheapest.infeasible) context.proveInfeasible(obstacles(cheapest));
  else if (context.thread === 0) context.explainFailure(obstacles(cheapest));
  return false;
}
