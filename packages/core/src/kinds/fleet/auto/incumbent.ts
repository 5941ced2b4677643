import { largest, sum } from "../../../common/lists.ts";
import { isLower } from "../../../common/numbers.ts";
import { ranksBefore } from "../../../run/ranking.ts";
import type { SearchContext } from "../../kind.ts";
import { planOf } from "../baseline.ts";
import { type Model, NONE, type RouteLeg, type Routes } from "../model/index.ts";
import type { FleetPlan } from "../schema.ts";
import { rebookedGroups } from "../seating/index.ts";
import type { Group } from "../seating/timetable.ts";
import type { Snapshot } from "./master/master.ts";
import type { Problem } from "./problem.ts";
import { type Draft, keepValid } from "./solution.ts";
import type { Loan, Return } from "./tree/tree.ts";

/** What threads tell each other. Snapshots and nodes are always of the problem of least cost. */
export interface Message {
  plan?: { routes: Routes; rebooked: Group[]; rank: number[] };
  bound?: number;
  snapshot?: Snapshot;
  /** The thread that asks. */
  wantsNode?: number;
  loan?: Loan & { to: number };
  visited?: Return;
  /** One from a thread that is still planning the aircraft alone. */
  aircraftFirst?: Message;
}

/** What a plan is ranked by, in this order. Costs here leave out the model's `credit`, as do bounds. */
export interface Score {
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

function rankOf({ objective, cost, changes }: Score): number[] {
  return [objective, cost, changes];
}

/** A thread's best plan and bound for the scenario's own objective, kept in step with the other threads. */
export class Incumbent {
  best: (Draft & { score: Score }) | undefined;
  bound = 0;
  private readonly costProblem: Problem;
  private readonly context: SearchContext<FleetPlan>;
  private readonly reference: Float64Array | undefined;
  private readonly credit: number;

  /** Changes are counted from `reference`, if there is one. */
  constructor(costProblem: Problem, context: SearchContext<FleetPlan>, reference: Routes | undefined) {
    const { model } = costProblem.network;
    this.costProblem = costProblem;
    this.context = context;
    this.reference = reference && placements(model, reference);
    this.credit = model.objective === "cost" ? model.credit : 0;
    context.proveBound(0 - this.credit);
  }

  get proved(): boolean {
    return this.best !== undefined && !isLower(this.bound, this.best.score.objective);
  }

  /** Keeps what is valid of a draft, if that is a plan and the best so far. @returns its score if it is a plan */
  consider(draft: Draft, own = true): Score | undefined {
    const { costProblem, reference } = this;
    const { model } = costProblem.network;
    const { routes, seating, value, valid } = keepValid(costProblem, draft);
    if (!valid) return undefined;
    const changes = reference
      ? placements(model, routes).filter((placed, flight) => placed !== reference[flight]).length
      : 0;
    const score = { objective: objectiveOf(model, routes, value), cost: value, changes };
    if (this.best && !ranksBefore(rankOf(score), rankOf(this.best.score))) return score;
    this.best = { routes, seating, score };
    if (own) this.announce(this.best);
    return score;
  }

  /** Like `consider` for each, but only the best is announced. */
  considerAll(drafts: Draft[]): void {
    const before = this.best;
    for (const draft of drafts) this.consider(draft, false);
    if (this.best && this.best !== before) this.announce(this.best);
  }

  private announce({ routes, seating, score }: Draft & { score: Score }): void {
    const { context } = this;
    const { model } = this.costProblem.network;
    context.offer(() => planOf(model, routes, seating), [score.changes]);
    if (context.threads > 1)
      this.send({ plan: { routes, rank: rankOf(score), rebooked: seating ? rebookedGroups(model, seating) : [] } });
  }

  prove(bound: number): void {
    if (bound <= this.bound) return;
    this.bound = bound;
    this.context.proveBound(bound - this.credit);
    this.send({ bound });
  }

  send(message: Message): void {
    this.context.broadcast(message);
  }

  /** Reads the other threads' messages, and returns them with the best plan among them. */
  listen(): { draft?: Draft; messages: Message[] } {
    let plan: Message["plan"];
    const messages = this.context.receive<Message>();
    for (const message of messages) {
      this.bound = Math.max(this.bound, message.bound ?? 0);
      if (message.plan && !(plan && ranksBefore(plan.rank, message.plan.rank))) plan = message.plan;
    }
    const draft = plan && {
      routes: plan.routes,
      seating: this.costProblem.network.seater?.seat(plan.routes, plan.rebooked, false),
    };
    if (draft) this.consider(draft, false);
    return { draft, messages };
  }
}
