import { counted, listed } from "../../../../common/format.ts";
import { largest } from "../../../../common/lists.ts";
import type { Note } from "../../../../result.ts";
import { type Model, NONE } from "../../model/index.ts";
import type { BranchAndPrice } from "../branch-and-price.ts";
import { buildNetwork } from "../network.ts";
import { COST_WEIGHTS } from "../objectives/weights.ts";
import { EXPLAINING_STEPS, INVOLVED } from "../parameters.ts";
import { buildProblem } from "../problem.ts";
import type { Solution } from "../solution.ts";
import type { ThreadSearch } from "../thread-search.ts";

/** The reliefs that the nearest thing to a plan needs and has no reserve for. */
function lackingReserves({ flights, airports, crews }: Model, { crewing }: Solution): Note[] {
  return (crewing?.lacking ?? []).flatMap(({ duty, flight, airport }) => {
    if (!crews || duty === NONE) return [];
    const ids = [crews.duties[duty].id, flights.ids[flight], airports[airport]];
    const reserves = crews.reserves[airport];
    const lack = reserves === 0 ? "has no reserves" : `has only ${counted(reserves, "reserve")}, and needs more`;
    return [
      {
        code: "noReserve",
        detail: `Duty ${ids[0]} needs a relief crew for ${ids[1]} at ${ids[2]}, which ${lack}.`,
        ids,
      },
    ];
  });
}

/** What the nearest thing to a plan leaves undone and, by the duals, what competes with that. */
function obstacles({ problem, best, guide }: BranchAndPrice): Note[] {
  const { model, rows } = problem.network;
  const { flights, tails, windows, airports } = model;
  const highest = largest(guide.duals.filter(Number.isFinite), Math.abs);
  const involved = (row: number): boolean => Math.abs(guide.duals[row]) > INVOLVED * highest;
  const contested = (flight: number): boolean => flight >= 0 && flights.optional[flight] === 0 && involved(flight);
  const routeless = best.columns.filter(({ artificial }) => artificial).map(({ aircraft }) => tails[aircraft].id);
  const unflown = flights.ids.filter((_, flight) => best.residual[flight] > 0 && flights.optional[flight] === 0);
  const rivals = flights.ids.filter((_, flight) => best.residual[flight] <= 0 && contested(flight));
  const busy = best.columns
    .filter(({ legs }) => legs.some(({ flight }) => contested(flight)))
    .map(({ aircraft }) => tails[aircraft].id);
  const full = windows.filter(({ capacity }, window) => capacity > 0 && involved(rows.capacity.first + window));
  const limited = [...new Set(full.map(({ airport }) => airports[airport]))];
  const notes: Note[] = [
    {
      code: "flightsLeftOver",
      ids: unflown,
      detail: `The nearest thing to a plan leaves out ${listed(unflown)}, which may not be cancelled.`,
    },
    {
      code: "aircraftWithoutRoute",
      ids: routeless,
      detail: `No route is left for ${listed(routeless)} that keeps its maintenance slots and its limits on flights.`,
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
  return [...lackingReserves(model, best), ...notes.filter(({ ids }) => ids.length > 0)];
}

/** If the aircraft alone have a plan, makes that the nearest thing to one, so that the crews in the way are named. */
function planAircraftAlone(search: ThreadSearch, cheapest: BranchAndPrice): void {
  const network = buildNetwork({ ...search.network.model, crews: undefined, passengers: undefined });
  const alone = search.begin(buildProblem(network, COST_WEIGHTS), { start: { routes: cheapest.best.routes } });
  const goesOn = (step: number): boolean => step < EXPLAINING_STEPS && search.within(1);
  for (let step = 0; !alone.best.valid && goesOn(step); step++) alone.step();
  cheapest.absorb({ routes: alone.best.routes, seating: cheapest.best.seating });
  for (let step = 0; goesOn(step); step++) cheapest.step();
}

/** Goes on until the incumbent has a plan, or `cheapest` shows that there is none. @returns whether there is one */
export function findFirstPlan(search: ThreadSearch, cheapest: BranchAndPrice): boolean {
  const { incumbent, context } = search;
  while (!incumbent.best && !cheapest.infeasible && search.within(1)) search.advance(cheapest);
  if (incumbent.best) return true;
  if (cheapest.infeasible && search.network.model.crews) planAircraftAlone(search, cheapest);
  if (cheapest.infeasible) context.proveInfeasible(obstacles(cheapest));
  else if (context.thread === 0) context.explainFailure(obstacles(cheapest));
  return false;
}
