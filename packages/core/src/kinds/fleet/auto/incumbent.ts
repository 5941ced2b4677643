import { largest, sum } from "../../../common/lists.ts";
import { isLower } from "../../../common/numbers.ts";
import type { SearchContext } from "../../kind.ts";
import { type Model, NONE, type RouteLeg, type Routes } from "../model/index.ts";
import { toPlan } from "../model/plan.ts";
import type { FleetPlan } from "../schema.ts";
import type { Snapshot } from "./master/master.ts";
import type { Problem } from "./problem.ts";
import { keepValid, routesOf } from "./solution.ts";

/** What threads tell each other. A snapshot is always one of the problem of least cost. */
export interface Message {
  routes?: Routes;
  bound?: number;
  snapshot?: Snapshot;
}

/** Plans are compared by these, in this order. */
export interface Rank {
  objective: number;
  cost: number;
  changes: number;
}

function objectiveOf({ objective, flights }: Model, routes: Routes, cost: number): number {
  const delay = ({ flight, departure }: RouteLeg): number =>
    flight === NONE ? 0 : departure - flights.expected[flight];
  switch (objective) {
    case "cost":
      return cost;
    case "totalDelay":
      return sum(routes.flat(), delay);
    case "maxDelay":
      return largest(routes.flat(), delay);
    case "maxAircraftDelay":
      return largest(routes, (legs) => sum(legs, delay));
    case "makespan":
      return largest(routes.flat(), ({ arrival }) => arrival);
  }
}

/** By flight: its aircraft and departure as one number, or NONE. */
function placements({ flights, tails }: Model, routes: Routes): Float64Array {
  const placed = new Float64Array(flights.count).fill(NONE);
  for (const [aircraft, legs] of routes.entries()) {
    for (const { flight, departure } of legs) if (flight !== NONE) placed[flight] = departure * tails.length + aircraft;
  }
  return placed;
}

function precedes(a: Rank, b: Rank): boolean {
  for (const measure of ["objective", "cost"] as const) {
    if (isLower(a[measure], b[measure])) return true;
    if (isLower(b[measure], a[measure])) return false;
  }
  return a.changes < b.changes;
}

/** A thread's best plan and bound for the scenario's own objective, kept in step with the other threads. */
export class Incumbent {
  best: { routes: Routes; rank: Rank } | undefined;
  bound = 0;
  private readonly costProblem: Problem;
  private readonly context: SearchContext<FleetPlan>;
  private readonly reference: Float64Array | undefined;

  /** Changes are counted from `reference`, if there is one. */
  constructor(costProblem: Problem, context: SearchContext<FleetPlan>, reference: Routes | undefined) {
    this.costProblem = costProblem;
    this.context = context;
    this.reference = reference && placements(costProblem.network.model, reference);
    context.proveBound(0);
  }

  get proved(): boolean {
    return this.best !== undefined && !isLower(this.bound, this.best.rank.objective);
  }

  /** Keeps what is valid of `candidate`, if that is a plan and the best so far. @returns its rank if it is a plan */
  consider(candidate: Routes, own = true): Rank | undefined {
    const { costProblem, context, reference } = this;
    const { model } = costProblem.network;
    const solution = keepValid(costProblem, candidate);
    if (!solution.valid) return undefined;
    const routes = routesOf(solution);
    const changes = reference
      ? placements(model, routes).filter((placed, flight) => placed !== reference[flight]).length
      : 0;
    const rank = { objective: objectiveOf(model, routes, solution.value), cost: solution.value, changes };
    if (this.best && !precedes(rank, this.best.rank)) return rank;
    this.best = { routes, rank };
    if (own) {
      context.offer(() => toPlan(model, routes), [rank.cost, changes]);
      this.send({ routes });
    }
    return rank;
  }

  prove(bound: number): void {
    if (bound <= this.bound) return;
    this.bound = bound;
    this.context.proveBound(bound);
    this.send({ bound });
  }

  send(message: Message): void {
    this.context.broadcast(message);
  }

  /** Reads the other threads' letters, and returns the newest routes and snapshot among them. */
  listen(): Message {
    const newest: Message = {};
    for (const message of this.context.receive<Message>()) {
      const { routes, bound = 0 } = message;
      Object.assign(newest, message);
      this.bound = Math.max(this.bound, bound);
      if (routes) this.consider(routes, false);
    }
    return newest;
  }
}
