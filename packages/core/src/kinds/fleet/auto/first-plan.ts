import { listed } from "../../../common/format.ts";
import { largest } from "../../../common/lists.ts";
import type { Note } from "../../../result.ts";
import type { Campaign } from "./campaign.ts";
import type { Minimiser } from "./minimiser.ts";

/** A row whose price is less than this part of the highest has no share in the conflict. */
const INVOLVED = 0.05;

/** What the nearest thing to a plan leaves undone and, by the prices, what competes with that. */
function obstacles({ problem, best, guide }: Minimiser): Note[] {
  const { model, rows } = problem.network;
  const { flights, tails, windows, airports } = model;
  const highest = largest(guide.prices.filter(Number.isFinite), Math.abs);
  const involved = (row: number): boolean => Math.abs(guide.prices[row]) > INVOLVED * highest;
  const contested = (flight: number): boolean => flight >= 0 && problem.optional[flight] === 0 && involved(flight);
  const stranded = best.columns.filter(({ standIn }) => standIn).map(({ aircraft }) => tails[aircraft].id);
  const unflown = flights.ids.filter((_, flight) => best.left[flight] > 0 && problem.optional[flight] === 0);
  const rivals = flights.ids.filter((_, flight) => best.left[flight] <= 0 && contested(flight));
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
      detail: `No route is left for ${listed(stranded)} that keeps its maintenance slots and its limits on flights.`,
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
export function findFirstPlan(campaign: Campaign, cheapest: Minimiser, shared: boolean): boolean {
  const { incumbent, context } = campaign;
  while (!incumbent.best && !cheapest.infeasible && campaign.within(1)) campaign.advance(cheapest, shared);
  if (incumbent.best) return true;
  if (cheapest.infeasible) context.proveInfeasible(obstacles(cheapest));
  else if (context.thread === 0) context.explainFailure(obstacles(cheapest));
  return false;
}
