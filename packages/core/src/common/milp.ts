import type { Highs, HighsCallbackMap, ModelData, OptionValue } from "highs";
import type { SearchContext } from "../kinds/kind.ts";

/** A column and its coefficient in a row. */
export type Term = [column: number, coefficient: number];

interface MilpColumn {
  cost?: number;
  /** Default 0. */
  lower?: number;
  /** Default: none. */
  upper?: number;
  integer?: boolean;
}

/** A mixed-integer program that minimises, built a column and a row at a time. */
export class Milp {
  /** A constant part of the objective. */
  offset = 0;
  private readonly columns: MilpColumn[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  /** @returns the column's index */
  addColumn(column: MilpColumn): number {
    return this.columns.push(column) - 1;
  }

  /** Requires `lower` ≤ Σ coefficient × column ≤ `upper`. No column may occur twice. */
  addRow(lower: number, upper: number, terms: Iterable<Term>): void {
    for (const [column, coefficient] of terms) {
      if (coefficient === 0) continue;
      this.indices.push(column);
      this.values.push(coefficient);
    }
    this.starts.push(this.indices.length);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
  }

  toModelData(): ModelData {
    const { columns, offset, rowLower, rowUpper, starts, indices, values } = this;
    const size = { numCols: columns.length, numRows: rowLower.length };
    return {
      ...size,
      offset,
      colCost: columns.map(({ cost = 0 }) => cost),
      colLower: columns.map(({ lower = 0 }) => lower),
      colUpper: columns.map(({ upper = Infinity }) => upper),
      integrality: columns.map(({ integer }) => (integer ? 1 : 0)),
      rowLower,
      rowUpper,
      matrix: { format: "csr", ...size, starts, indices, values },
    };
  }
}

interface MilpHooks {
  /** A better solution. Its integer columns are whole only to about 1e-6. */
  onSolution(values: Float64Array): void;
  /** A higher bound on the objective, true to HiGHS's tolerances. */
  onBound(bound: number): void;
  /** The integer columns of a valid solution to start from. HiGHS completes it. */
  start?: { indices: number[]; values: number[] };
  /** HiGHS's own options. By default it closes the gap entirely. */
  options?: Record<string, OptionValue>;
}

type MilpContext = Pick<SearchContext<unknown>, "budget" | "settings" | "flush">;

/** This thread's HiGHS runtime, loaded on first use. It outlives the solve. */
let runtime: Promise<Highs> | undefined;

function callbacks(highs: Highs, { budget, flush }: MilpContext, hooks: MilpHooks): HighsCallbackMap {
  const { mipImprovingSolution, mipInterrupt } = highs.constants.callbackType;
  let bound = -Infinity;
  let nodesSpent = 0;
  return {
    [mipImprovingSolution]({ data }) {
      if (data.mip_solution) hooks.onSolution(data.mip_solution);
      // The next callback may be seconds away, and the thread may be ended before it.
      flush();
    },
    [mipInterrupt](event) {
      const { mip_dual_bound: latest = -Infinity, mip_node_count: nodes = nodesSpent } = event.data;
      if (latest > bound && Number.isFinite(latest)) {
        bound = latest;
        hooks.onBound(bound);
      }
      budget.spend(Math.max(0, Number(nodes) - nodesSpent));
      nodesSpent = Math.max(nodesSpent, Number(nodes));
      if (budget.exhausted()) event.interrupt();
    },
  };
}

/**
 * Solves on HiGHS within the thread's budget, reporting as it goes. An iteration is one node of the search tree.
 * @throws Error if HiGHS ends for any other reason than an answer or the budget
 */
export async function solveMilp(
  milp: Milp,
  context: MilpContext,
  hooks: MilpHooks,
): Promise<"optimal" | "infeasible" | "stopped"> {
  runtime ??= import("highs").then(({ default: load }) => load());
  const highs = await runtime;
  const { budget, settings } = context;
  const { modelStatus: statuses, solutionStatus } = highs.constants;
  const data = milp.toModelData();
  return highs.withModel(data, (model) => {
    model.options.set({
      output_flag: false,
      mip_rel_gap: 0,
      random_seed: Math.abs(settings.seed) % 2 ** 31,
      // Just past the deadline, so that the budget knows which limit ended the search.
      time_limit: budget.secondsLeft() + 0.005,
      ...hooks.options,
    });
    if (hooks.start) model.setSolution(hooks.start);
    const { modelStatus } = model.run(callbacks(highs, context, hooks));
    if (modelStatus === statuses.infeasible) {
      if (hooks.start) throw new Error("HiGHS calls a scenario infeasible that has a plan.");
      return "infeasible";
    }
    const optimal = modelStatus === statuses.optimal || modelStatus === statuses.empty;
    if (!optimal && modelStatus !== statuses.timeLimit && modelStatus !== statuses.interrupted) {
      throw new Error(`HiGHS ended with status ${modelStatus}.`);
    }
    // A program that presolve settles makes no callback.
    if (optimal || model.info.get("primal_solution_status") === solutionStatus.feasible) {
      hooks.onSolution(model.getSolution().colValue);
    }
    // Without integer columns HiGHS solves a linear program, which has no dual bound of its own.
    const linear = !data.integrality?.some(Boolean);
    const bound = linear ? optimal && model.getObjectiveValue() : model.info.get("mip_dual_bound");
    if (typeof bound === "number" && Number.isFinite(bound)) hooks.onBound(bound);
    if (modelStatus === statuses.timeLimit) budget.limitReached = "timeLimit";
    return optimal ? "optimal" : "stopped";
  });
}
