import type { SearchContext } from "../../kind.ts";
import { type Allocation, type Model, makespanOf, toPlan } from "../model/index.ts";
import type { MakespanPlan } from "../schema.ts";
import { inUnits, unitOf } from "./unit.ts";

interface Bounds {
  upperBound: number;
  bound: number;
}

/** The best makespan and the best bound of all threads, as far as this thread has heard. */
export class Incumbent {
  /** The scenario in its own unit of time. */
  readonly model: Model;
  /** In that unit. */
  upperBound = Infinity;
  bound = 0;
  private readonly unit: number;
  private readonly original: Model;
  private readonly context: SearchContext<MakespanPlan>;

  constructor(model: Model, context: SearchContext<MakespanPlan>) {
    this.original = model;
    this.context = context;
    this.unit = unitOf(model);
    this.model = inUnits(model, this.unit);
  }

  get proved(): boolean {
    return this.bound >= this.upperBound;
  }

  /** Whether it is still unknown if a plan can meet the deadline. */
  isOpen(deadline: number): boolean {
    return deadline >= this.bound && deadline < this.upperBound;
  }

  /** Takes a valid allocation, which the caller may go on changing. */
  consider(allocation: Allocation, makespan = makespanOf(this.model, allocation)): void {
    if (makespan >= this.upperBound) return;
    this.upperBound = makespan;
    const kept = allocation.slice();
    this.context.offer(() => toPlan(this.original, kept));
    this.broadcast();
  }

  prove(bound: number): void {
    if (bound < this.bound) return;
    this.bound = bound;
    this.context.proveBound(bound * this.unit);
    this.broadcast();
  }

  /** Takes in what the other threads have found. */
  receive(): void {
    for (const { upperBound, bound } of this.context.receive<Bounds>()) {
      this.upperBound = Math.min(this.upperBound, upperBound);
      this.bound = Math.max(this.bound, bound);
    }
  }

  private broadcast(): void {
    this.context.broadcast({ upperBound: this.upperBound, bound: this.bound } satisfies Bounds);
  }
}
