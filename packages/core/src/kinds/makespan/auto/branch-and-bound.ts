// Branch and bound on the question whether a deadline can be met, with the Lagrangian relaxation at each node.

import { geometric } from "../../../common/numbers.ts";
import type { Random } from "../../../common/random.ts";
import { Domains } from "./domains.ts";
import type { Incumbent } from "./incumbent.ts";
import type { Multipliers } from "./multipliers.ts";
import { Relaxation } from "./relaxation.ts";
import type { Task } from "./time-slicing.ts";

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
export interface SearchLimits {
  /** 1 misses no plan. Less keeps only the pairs that lose at most this share of the slack, which is far quicker. */
  fixingShare: number;
  /** Dead ends after which to give up. With 0, only the root is tried. */
  maxBacktracks: number;
}

interface Branch {
  aircraft: number;
  flight: number;
  mark: number;
  multipliers: Multipliers;
}

/** Searches one deadline after another, carrying its multipliers over. */
export class BranchAndBound {
  private readonly incumbent: Incumbent;
  private readonly random: Random;
  private readonly relaxation: Relaxation;
  private rootStep = COLD_STEP;
  private nodes = 0;
  /** Whether this search means to go below the root. */
  private branching = false;

  constructor(incumbent: Incumbent, multipliers: Multipliers, random: Random) {
    this.incumbent = incumbent;
    this.random = random;
    this.relaxation = new Relaxation(incumbent.model, multipliers);
  }

  /**
   * Reports to the incumbent a plan that meets the deadline, or the proof that none does, if it comes upon either
   * while that is still `wanted`.
   * @returns the number of nodes below the root
   */
  *search(
    deadline: number,
    limits: SearchLimits,
    wanted = (): boolean => this.incumbent.isOpen(deadline),
  ): Task<number> {
    const { relaxation, incumbent } = this;
    const domains = new Domains(incumbent.model, deadline);
    this.nodes = 0;
    this.branching = limits.maxBacktracks > 0;
    let refuted = !(yield* this.tightenRoot(domains, wanted));
    if (!refuted) {
      const rootMultipliers = relaxation.multipliers();
      refuted = (yield* this.descend(domains, limits, wanted)) && limits.fixingShare === 1;
      relaxation.restore(rootMultipliers);
    }
    if (refuted) incumbent.prove(deadline + 1);
    return this.nodes;
  }

  /** Ascends with ever smaller steps, staying with one as long as it gains much. @returns false on a dead end */
  private *tightenRoot(domains: Domains, wanted: () => boolean): Task<boolean> {
    if (!(yield* this.tighten(domains, { rounds: 1, first: 1, last: 1 }, 1))) return false;
    for (let step = this.rootStep; step > FINEST_STEP && wanted(); ) {
      const before = this.relaxation.slack;
      if (!(yield* this.tighten(domains, { rounds: ROOT_ROUNDS, first: step, last: step / 2 }, 1))) return false;
      if (!(this.relaxation.slack < 0.7 * before)) step /= 2;
      this.rootStep = Math.max(step, WARM_STEP);
    }
    return true;
  }

  /** Depth first. @returns whether every branch came to a dead end */
  private *descend(
    domains: Domains,
    { fixingShare, maxBacktracks }: SearchLimits,
    wanted: () => boolean,
  ): Task<boolean> {
    const path: Branch[] = [];
    for (let backtracks = 0; backtracks < maxBacktracks && wanted(); this.nodes++) {
      if (yield* this.tighten(domains, NODE_ASCENT, fixingShare)) {
        const branch = this.chooseBranch(domains);
        if (!branch) {
          this.incumbent.consider(domains.allocation());
          return false;
        }
        path.push(branch);
        domains.assign(branch.aircraft, branch.flight);
      } else {
        const branch = path.pop();
        if (!branch) return true;
        backtracks++;
        domains.undo(branch.mark);
        domains.forbid(branch.aircraft, branch.flight);
        this.relaxation.restore(branch.multipliers);
      }
    }
    return false;
  }

  /** Improves the multipliers and decides what they allow. @returns false on a dead end */
  private *tighten(domains: Domains, { rounds, first, last }: Ascent, fixingShare: number): Task<boolean> {
    const { relaxation } = this;
    yield 8 * domains.model.minutes.length;
    if (!domains.propagate()) return false;
    if (!relaxation.restart(domains)) return true;
    for (let round = 0; round < rounds; round++) {
      relaxation.ascend(domains, geometric(first, last, round / rounds));
      const work = relaxation.takeWork();
      yield this.branching ? work * (1 + work / SLOW_ROUND) : work;
      if (relaxation.slack < 0) return false;
    }
    relaxation.fix(domains, fixingShare);
    yield relaxation.takeWork();
    return domains.propagate();
  }

  /** @returns nothing if every flight is decided */
  private chooseBranch({ undecided, mark, model }: Domains): Branch | undefined {
    const multipliers = this.relaxation.multipliers();
    let branch: Branch | undefined;
    let highest = -Infinity;
    for (const [aircraft, { count, flights }] of undecided.entries()) {
      for (const flight of flights.subarray(0, count)) {
        const usage = this.relaxation.usage[aircraft * model.flightCount + flight];
        const promise = Math.min(usage / BRANCHING_USAGE, (1.002 - usage) / (1 - BRANCHING_USAGE));
        // Flights with large multipliers come first, as the others fill the gaps that are left.
        const score = promise * Math.abs(multipliers.flights[flight]) * (1 + 0.1 * this.random.next());
        if (score <= highest) continue;
        highest = score;
        branch = { aircraft, flight, mark, multipliers };
      }
    }
    return branch;
  }
}
