import type { Random } from "../../../common/random.ts";
import type { Budget } from "../../../run/budget.ts";
import type { Incumbent } from "../model/incumbent.ts";
import { type Model, movesMatter } from "../model/index.ts";
import { Partition } from "../model/partition.ts";
import { EjectionChains } from "./ejection-chain.ts";
import { medianSensitivity } from "./sensitivity.ts";

/** Chains between two looks at the budget. */
const BATCH = 256;
/** A round ends at this part of its first temperature, or of a cell's mean cost if that is less. */
const COOLING = 0.01;

/**
 * Where moves matter, each counts for at least this many times the temperature, or a hot start would scatter all
 * pairings.
 */
const MOVE_PENALTY_IN_TEMPERATURES = 6;
/**
 * As a part of the median sensitivity. Squares barely tell 0.97 pairings off from 1.03, but planners do:
 * only the first is a share that has been rounded.
 */
const VIOLATION_PENALTY = 0.05;

/** Simulated annealing over chains, a round at a time. An iteration is one chain tried. */
export class Annealer {
  private readonly partition: Partition;
  private readonly chains: EjectionChains;
  private readonly sensitivity: number;
  private readonly incumbent: Incumbent;
  private readonly budget: Budget;
  private readonly random: Random;
  /** The chains' `violationSinceRestart` when they passed the best partition. */
  private violationOfBest = 0;

  constructor(model: Model, incumbent: Incumbent, budget: Budget, random: Random) {
    this.partition = new Partition(model);
    this.chains = new EjectionChains(this.partition, random);
    this.sensitivity = medianSensitivity(model);
    this.incumbent = incumbent;
    this.budget = budget;
    this.random = random;
  }

  /**
   * Heats the best partition and cools it again over `length` chains, or faster if the budget would end first.
   * @param startTemperature as a part of the median sensitivity
   * @param penalizeViolations whether to break near ties against cells outside their tolerance, at a slight cost to the
   * objective
   */
  round(startTemperature: number, length: number, penalizeViolations: boolean): void {
    const { partition, chains, incumbent, budget, random } = this;
    chains.restart(incumbent.rescored().deskOf);
    this.violationOfBest = 0;
    chains.violationPenalty = penalizeViolations ? VIOLATION_PENALTY * this.sensitivity : 0;
    const hot = startTemperature * this.sensitivity;
    const cold = COOLING * Math.min(hot, partition.cost / partition.surplus.length);
    const usedBefore = budget.used();
    for (let tried = 0; tried < length && !incumbent.proved && !budget.exhausted(); tried += BATCH) {
      const progress = Math.max(tried / length, budget.usedSince(usedBefore));
      // Not `geometric`, which would divide by a temperature of 0.
      const temperature = hot ** (1 - progress) * cold ** progress;
      if (movesMatter(partition.model))
        chains.movePenalty = Math.max(partition.model.moveCost, MOVE_PENALTY_IN_TEMPERATURES * temperature);
      for (let left = BATCH; left > 0; left--) {
        if (chains.attempt(-temperature * Math.log(1 - random.next()))) this.keepIfBest();
      }
      budget.spend(BATCH);
    }
  }

  /**
   * A partition that violates the tolerances more than the best must save the penalty for that, or it would win near
   * ties.
   */
  private keepIfBest(): void {
    const { partition, chains, incumbent } = this;
    const charge = chains.violationPenalty * (chains.violationSinceRestart - this.violationOfBest);
    if (partition.cost + charge < incumbent.cost && incumbent.consider(partition))
      this.violationOfBest = chains.violationSinceRestart;
  }
}
