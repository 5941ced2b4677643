import type { Note } from "../../result.ts";
import type { Campaign } from "./campaign.ts";
import type { Minimiser } from "./minimiser.ts";
import { buildProblem } from "./problem.ts";
import { routesOf } from "./state.ts";
import { FAULT_WEIGHTS } from "./weights.ts";

const NAMED = 8;
/** A row with less of the penalty as its price is no part of the conflict. */
const INVOLVED = 0.05;

function some(names: string[]): string {
  return names.length > NAMED
    ? `${names.slice(0, NAMED).join(", ")} and ${names.length - NAMED} more`
    : names.join(", ");
}

/** What the nearest thing to a plan leaves undone and, by the prices, what competes with that. */
function obstacles({ problem, best, guide }: Minimiser): Note[] {
  const { model, rows } = problem.network;
  const { flights, tails, stretches, airports } = model;
  const stranded = best.columns.filter(({ standIn }) => standIn).map(({ aircraft }) => tails[aircraft].id);
  const unflown = flights.ids.filter((_, flight) => best.left[flight] > 0 && problem.optional[flight] === 0);
  const rivals = flights.ids.filter((_, flight) => best.left[flight] <= 0 && Math.abs(guide.prices[flight]) > INVOLVED);
  const busy = best.columns
    .filter(({ hops }) => hops.some(({ flight }) => rivals.includes(flights.ids[flight])))
    .map(({ aircraft }) => tails[aircraft].id);
  const full = stretches.filter(
    ({ capacity }, stretch) => capacity > 0 && guide.prices[rows.firstStretch + stretch] > INVOLVED,
  );
  const limited = [...new Set(full.map(({ airport }) => airports[airport]))];
  const notes: Note[] = [
    {
      code: "flightsLeftOver",
      ids: unflown,
      detail: `The nearest thing to a plan leaves out ${some(unflown)}, which may not be cancelled.`,
    },
    {
      code: "aircraftWithoutRoute",
      ids: stranded,
      detail: `No route is left for ${some(stranded)} that keeps its maintenance slots and its limits on flights.`,
    },
    {
      code: "competingFlights",
      ids: [...rivals, ...busy],
      detail: `The same aircraft or airport slots are needed for ${some(rivals)}, flown by ${some(busy)}.`,
    },
    {
      code: "airportLimitInTheWay",
      ids: limited,
      detail: `The limits on movements at ${some(limited)} leave no room.`,
    },
  ];
  return notes.filter(({ ids }) => ids.length > 0);
}

/**
 * Goes on until the incumbent has a plan. Beside `cheapest`, which finds good plans but proves nothing about their
 * existence, a second problem counts faults alone; it can show that none exists.
 * @returns whether there is a plan
 */
export function findFirstPlan(campaign: Campaign, cheapest: Minimiser, shared: boolean): boolean {
  const { incumbent, context, network } = campaign;
  let faults: Minimiser | undefined;
  while (!incumbent.best && campaign.within(1)) {
    if (cheapest.work === 0 || (!cheapest.solved && cheapest.work < (faults?.work ?? 0))) {
      campaign.advance(cheapest, shared);
      if (cheapest.work > 0) continue;
    }
    faults ??= campaign.begin(buildProblem(network, FAULT_WEIGHTS), { start: routesOf(cheapest.best), cutoff: 1 });
    campaign.advance(faults);
    if (faults.solved && !faults.best.valid) {
      faults.absorb(routesOf(cheapest.best));
      context.proveInfeasible(obstacles(faults));
      return false;
    }
  }
  if (incumbent.best) cheapest.absorb(incumbent.best.routes);
  else if (faults) context.explainFailure(obstacles(faults));
  return incumbent.best !== undefined;
}
