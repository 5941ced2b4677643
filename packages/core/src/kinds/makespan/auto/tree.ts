// Branch and bound on the question whether a deadline can be met, with the Lagrangian relaxation at each node.

import { geometric } from "../../../common/numbers.ts";
import type { Random } from "../../../common/random.ts";
import { Choices } from "./choices.ts";
import type { Incumbent } from "./incumbent.ts";
import type { Prices } from "./prices.ts";
import { Relaxation } from "./relaxation.ts";
import type { Task } from "./turns.ts";

/** Rounds of ascent, whose step shrinks from `first` to `last`. */
interface Ascent {
  rounds: number;
  first: number;
  last: number;
}

const NODE_ASCENT: Ascent = { rounds: 16, first: 0.005, last: 0.001 };
const ROOT_ROUNDS = 25;
const COLD_STEP = 0.024;
const WARM_STEP = 0.006;
const FINEST_STEP = 0.0003;
/** The usage of the pair that is best to branch on: likely to be right, yet no foregone conclusion. */
const BRANCHING_USAGE = 0.8;
/** Work is charged double when a round takes this much, and so on, as a tree of slow nodes gets nowhere. */
const SLOW_ROUND = 3e6;

/** How thoroughly to search below the root. */
export interface Effort {
  /** 1 misses no plan. Less keeps only the pairs that lose at most this share of the surplus, which is far quicker. */
  caution: number;
  /** Dead ends after which to give up. With 0, only the root is tried. */
  patience: number;
}

interface Branch {
  aircraft: number;
  flight: number;
  mark: number;
  prices: Prices;
}

/** Searches one deadline after another, carrying its prices over. */
export class Tree {
  private readonly incumbent: Incumbent;
  private readonly random: Random;
  private readonly relaxation: Relaxation;
  private rootStep = COLD_STEP;
  private nodes = 0;
  /** Whether this search means to go below the root. */
  private branching = false;

  constructor(incumbent: Incumbent, prices: Prices, random: Random) {
    this.incumbent = incumbent;
    this.random = random;
    this.relaxation = new Relaxation(incumbent.model, prices);
  }

  /**
   * Reports to the incumbent a plan that meets the deadline, or the proof that none does, if it comes upon either
   * while that is still `wanted`.
   * @returns the number of nodes below the root
   */
  *search(deadline: number, effort: Effort, wanted = (): boolean => this.incumbent.isOpen(deadline)): Task<number> {
    const { relaxation, incumbent } = this;
    const choices = new Choices(incumbent.model, deadline);
    this.nodes = 0;
    this.branching = effort.patience > 0;
    let refuted = !(yield* this.tightenRoot(choices, wanted));
    if (!refuted) {
      const rootPrices = relaxation.prices();
      refuted = (yield* this.descend(choices, effort, wanted)) && effort.caution === 1;
      relaxation.restore(rootPrices);
    }
    if (refuted) incumbent.prove(deadline + 1);
    return this.nodes;
  }

  /** Ascends with ever smaller steps, staying with one as long as it gains much. @returns false on a dead end */
  private *tightenRoot(choices: Choices, wanted: () => boolean): Task<boolean> {
    if (!(yield* this.tighten(choices, { rounds: 1, first: 1, last: 1 }, 1))) return false;
    for (let step = this.rootStep; step > FINEST_STEP && wanted(); ) {
      const before = this.relaxation.surplus;
      if (!(yield* this.tighten(choices, { rounds: ROOT_ROUNDS, first: step, last: step / 2 }, 1))) return false;
      if (!(this.relaxation.surplus < 0.7 * before)) step /= 2;
      this.rootStep = Math.max(step, WARM_STEP);
    }
    return true;
  }

  /** Depth first. @returns whether every branch came to a dead end */
  private *descend(choices: Choices, { caution, patience }: Effort, wanted: () => boolean): Task<boolean> {
    const path: Branch[] = [];
    for (let deadEnds = 0; deadEnds < patience && wanted(); this.nodes++) {
      if (yield* this.tighten(choices, NODE_ASCENT, caution)) {
        const branch = this.chooseBranch(choices);
        if (!branch) {
          this.incumbent.consider(choices.allocation());
          return false;
        }
        path.push(branch);
        choices.assign(branch.aircraft, branch.flight);
      } else {
        const branch = path.pop();
        if (!branch) return true;
        deadEnds++;
        choices.undo(branch.mark);
        choices.forbid(branch.aircraft, branch.flight);
        this.relaxation.restore(branch.prices);
      }
    }
    return false;
  }

  /** Improves the prices and decides what they allow. @returns false on a dead end */
  private *tighten(choices: Choices, { rounds, first, last }: Ascent, caution: number): Task<boolean> {
    const { relaxation } = this;
    yield 8 * choices.model.minutes.length;
    if (!choices.settle()) return false;
    if (!relaxation.focus(choices)) return true;
    for (let round = 0; round < rounds; round++) {
      relaxation.ascend(choices, geometric(first, last, round / rounds));
      const work = relaxation.takeWork();
      yield this.branching ? work * (1 + work / SLOW_ROUND) : work;
      if (relaxation.surplus < 0) return false;
    }
    relaxation.fix(choices, caution);
    yield relaxation.takeWork();
    return choices.settle();
  }

  /** @returns nothing if every flight is decided */
  private chooseBranch({ undecided, mark, model }: Choices): Branch | undefined {
    const prices = this.relaxation.prices();
    let branch: Branch | undefined;
    let highest = -Infinity;
    for (const [aircraft, { count, flights }] of undecided.entries()) {
      for (const flight of flights.subarray(0, count)) {
        const usage = this.relaxation.usage[aircraft * model.flightCount + flight];
        const promise = Math.min(usage / BRANCHING_USAGE, (1.002 - usage) / (1 - BRANCHING_USAGE));
        // The dear flights come first, as the cheap ones fill the gaps that are left.
        const score = promise * Math.abs(prices.flights[flight]) * (1 + 0.1 * this.random.next());
        if (score <= highest) continue;
        highest = score;
        branch = { aircraft, flight, mark, prices };
      }
    }
    return branch;
  }
}
