import { range } from "../../../common/lists.ts";
import { Milp, solveMilp, type Term } from "../../../common/milp.ts";
import type { SearchContext } from "../../kind.ts";
import { type Allocation, type Model, NONE, toPlan } from "../model/index.ts";
import type { MakespanPlan } from "../schema.ts";

interface Choice {
  aircraft: number;
  flight: number;
  column: number;
}

/** The model (1)-(3), (7)-(10) of Mezentsev, Korotkova and Estraykh (2020), less the pairs that are not allowed. */
function formulate(model: Model): { milp: Milp; choices: Choice[] } {
  const milp = new Milp();
  const makespan = milp.addColumn({ cost: 1, integer: true });
  const choices: Choice[] = [];
  const takers: Term[][] = range(model.flightCount).map(() => []);
  for (const [aircraft, flights] of model.flightsOf.entries()) {
    const starts = Array.from(flights, () => milp.addColumn({}));
    const taken = Array.from(flights, (flight, rank): Term => {
      const pair = aircraft * model.flightCount + flight;
      const column = milp.addColumn({ upper: 1, integer: true });
      // (9): no start before the release.
      milp.addRow(0, Infinity, [
        [starts[rank], 1],
        [column, -model.release[pair]],
      ]);
      // (10), and (7) for the last flight: it ends before the next in release order starts.
      milp.addRow(0, Infinity, [
        [starts[rank + 1] ?? makespan, 1],
        [starts[rank], -1],
        [column, -model.minutes[pair]],
      ]);
      choices.push({ aircraft, flight, column });
      takers[flight].push([column, 1]);
      return [column, 1];
    });
    // (2)
    milp.addRow(model.minFlights[aircraft], model.maxFlights[aircraft], taken);
  }
  // (1)
  for (const terms of takers) milp.addRow(1, 1, terms);
  return { milp, choices };
}

/** Solves the 2020 paper's model on HiGHS, starting from a valid allocation. */
export async function searchMilp(model: Model, context: SearchContext<MakespanPlan>, start: Allocation): Promise<void> {
  context.offer(() => toPlan(model, start));
  const { milp, choices } = formulate(model);
  await solveMilp(milp, context, {
    start: {
      indices: choices.map(({ column }) => column),
      values: choices.map(({ aircraft, flight }) => (start[flight] === aircraft ? 1 : 0)),
    },
    onSolution(values) {
      const allocation = new Int32Array(model.flightCount).fill(NONE);
      for (const { aircraft, flight, column } of choices) if (values[column] > 0.5) allocation[flight] = aircraft;
      context.offer(() => toPlan(model, allocation));
    },
    // A makespan is whole, so a bound rounds up, once HiGHS's tolerance is taken off.
    onBound: (bound) => context.proveBound(Math.max(0, Math.ceil(bound - 1e-5 - 1e-9 * bound))),
  });
}
