import { greatestCommonDivisor } from "../../common/numbers.ts";
import type { SearchContext } from "../../kind.ts";
import { type Allocation, type Model, makespanOf, toPlan } from "../model/index.ts";
import type { MakespanPlan } from "../schema.ts";

/** A part of the search. It pauses often, telling how much it has done, in units of about a nanosecond. */
export type Task<Outcome = void> = Generator<number, Outcome>;

interface News {
  record: number;
  bound: number;
}

/** The best makespan and the best bound of all lanes, as far as this lane has heard. */
export class Standing {
  /** The scenario in its own unit of time: with every time a multiple of 5, so is every makespan. */
  readonly model: Model;
  /** In that unit. */
  record = Infinity;
  bound = 0;
  private readonly unit: number;
  private readonly original: Model;
  private readonly context: SearchContext<MakespanPlan>;

  constructor(model: Model, context: SearchContext<MakespanPlan>) {
    this.original = model;
    this.context = context;
    const { minutes, release } = model;
    let unit = 0;
    for (let pair = 0; pair < minutes.length && unit !== 1; pair++) {
      if (minutes[pair] >= 0) unit = greatestCommonDivisor(greatestCommonDivisor(unit, minutes[pair]), release[pair]);
    }
    this.unit = Math.max(1, unit);
    const inUnits = (times: Int32Array): Int32Array => times.map((time) => (time > 0 ? time / unit : time));
    this.model =
      unit <= 1
        ? model
        : { ...model, minutes: inUnits(minutes), release: inUnits(release), firstRelease: inUnits(model.firstRelease) };
  }

  get closed(): boolean {
    return this.bound >= this.record;
  }

  /** Whether it is still unknown if a plan can meet the deadline. */
  isOpen(deadline: number): boolean {
    return deadline >= this.bound && deadline < this.record;
  }

  /** Takes a valid allocation, which the caller may go on changing. */
  found(allocation: Allocation, makespan = makespanOf(this.model, allocation)): void {
    if (makespan >= this.record) return;
    this.record = makespan;
    const kept = allocation.slice();
    this.context.offer(() => toPlan(this.original, kept));
    this.tell();
  }

  proved(bound: number): void {
    if (bound < this.bound) return;
    this.bound = bound;
    this.context.proveBound(bound * this.unit);
    this.tell();
  }

  /** Takes in what the other lanes have found. */
  listen(): void {
    for (let news = this.context.receive(); news !== undefined; news = this.context.receive()) {
      this.record = Math.min(this.record, (news as News).record);
      this.bound = Math.max(this.bound, (news as News).bound);
    }
  }

  private tell(): void {
    this.context.broadcast({ record: this.record, bound: this.bound } satisfies News);
  }
}
