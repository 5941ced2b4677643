import { isLower } from "../../../common/numbers.ts";
import type { SearchContext } from "../../kind.ts";
import type { CrewDetails } from "../result-schema.ts";
import type { CrewPlan } from "../schema.ts";
import { type Model, toPlan } from "./index.ts";
import { Split } from "./split.ts";

/** Keeps a thread's best split and bound, and tells the solve of them. */
export class Incumbent {
  readonly best: Int32Array;
  cost = Infinity;
  /** No split of the model costs less. */
  bound = 0;
  private readonly model: Model;
  private readonly context: SearchContext<CrewPlan, CrewDetails>;

  constructor(model: Model, context: SearchContext<CrewPlan, CrewDetails>) {
    this.model = model;
    this.context = context;
    this.best = new Int32Array(model.pairings.length);
  }

  /** Whether the best split is proved optimal. */
  get proved(): boolean {
    return !isLower(this.bound, this.cost);
  }

  improvedOn(cost: number): boolean {
    return isLower(this.cost, cost);
  }

  /** Takes a whole, valid split if it is the best so far, and says whether it did. */
  consider(split: Split): boolean {
    if (!isLower(split.cost, this.cost)) return false;
    this.cost = split.cost;
    this.best.set(split.deskOf);
    this.context.offer(() => toPlan(this.model, this.best), [split.moved]);
    return true;
  }

  /** The best split, scored afresh so that no rounding from a long search stays in `cost`. */
  rescored(): Split {
    const split = new Split(this.model);
    split.reset(this.best);
    this.cost = split.cost;
    return split;
  }

  prove(bound: number): void {
    if (bound > this.bound) this.bound = bound;
    if (this.model.heldBackByChoice) this.context.annotate({ boundGivenHeldBack: this.bound });
    this.context.proveBound(this.model.heldBackByChoice ? 0 : this.bound);
  }

  /** Tells the other threads of the best split, and takes theirs if it is better. */
  compareWithOtherThreads(): void {
    this.context.broadcast(this.best);
    const theirs = this.rescored();
    for (const desks of this.context.receive<Int32Array>()) {
      theirs.reset(desks);
      this.consider(theirs);
    }
  }
}
