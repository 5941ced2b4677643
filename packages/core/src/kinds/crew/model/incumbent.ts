import { isLower } from "../../../common/numbers.ts";
import type { SearchContext } from "../../kind.ts";
import type { CrewDetails } from "../result-schema.ts";
import type { CrewPlan } from "../schema.ts";
import { type Model, toPlan } from "./index.ts";
import { Partition } from "./partition.ts";

/** Keeps a thread's best partition and bound, and tells the solve of them. */
export class Incumbent {
  readonly best: Int32Array;
  cost = Infinity;
  /** No partition of the model costs less. */
  bound = 0;
  private announced = false;
  private readonly model: Model;
  private readonly context: SearchContext<CrewPlan, CrewDetails>;

  constructor(model: Model, context: SearchContext<CrewPlan, CrewDetails>) {
    this.model = model;
    this.context = context;
    this.best = new Int32Array(model.pairings.length);
  }

  /** Whether the best partition is proved optimal. */
  get proved(): boolean {
    return !isLower(this.bound, this.cost);
  }

  improvedOn(cost: number): boolean {
    return isLower(this.cost, cost);
  }

  /** Takes a whole, valid partition if it is the best so far, and says whether it did. */
  consider(partition: Partition): boolean {
    if (!isLower(partition.cost, this.cost)) return false;
    this.cost = partition.cost;
    this.best.set(partition.deskOf);
    this.context.offer(() => toPlan(this.model, this.best), [partition.moved]);
    return true;
  }

  /** The best partition, scored afresh so that no rounding from a long search stays in `cost`. */
  rescored(): Partition {
    const partition = Partition.of(this.model, this.best);
    this.cost = partition.cost;
    return partition;
  }

  prove(bound: number): void {
    if (this.announced && !(bound > this.bound)) return;
    this.announced = true;
    if (bound > this.bound) this.bound = bound;
    if (this.model.heldBackByChoice) this.context.annotate({ boundGivenHeldBack: this.bound });
    this.context.proveBound(this.model.heldBackByChoice ? 0 : this.bound);
  }

  /** Tells the other threads of the best partition, and takes theirs if it is better. */
  compareWithOtherThreads(): void {
    this.context.broadcast(this.best);
    const theirs = this.rescored();
    for (const desks of this.context.receive<Int32Array>()) {
      theirs.reset(desks);
      this.consider(theirs);
    }
  }
}
