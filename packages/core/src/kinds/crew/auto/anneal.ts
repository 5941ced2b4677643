import type { Random } from "../../../common/random.ts";
import type { Budget } from "../../../run/budget.ts";
import type { Admm } from "../bound/admm.ts";
import type { Incumbent } from "../model/incumbent.ts";
import { type Model, movesMatter } from "../model/index.ts";
import { Partition } from "../model/partition.ts";
import { EjectionChains, totalViolation } from "./ejection-chain.ts";
import { GuidedObjective, roundRandomly } from "./guidance.ts";
import { medianSensitivity } from "./sensitivity.ts";

/** Chains between two looks at the budget. */
const BATCH = 256;
/**
 * As a part of the median sensitivity. Squares barely tell 0.97 pairings off from 1.03, but planners do:
 * only the first is a share that has been rounded.
 */
const VIOLATION_PENALTY = 0.05;

/**
 * A round ends at `cooling` times its first temperature, or a cell's mean cost if that is less. Where moves matter,
 * each counts for at least `movePenalty` times the temperature, or a hot start would scatter all pairings.
 */
const PLAIN = { cooling: 0.01, movePenalty: 6 };
/** A guided round lets the hours stray, which would scatter them the more. */
const GUIDED = { cooling: 0.004, movePenalty: 24 };
/**
 * A guided round ignores the tolerances until it has frozen, so after a change its result is judged this much harder.
 */
const UNPENALIZED_SEARCH = 5;
/** A guided round is in this many stages, each with its own weights; the last few have the true objective. */
const STAGES = 24;
const GUIDED_STAGES = 20;

/** How one round anneals. */
export interface Round {
  /** As a part of the median sensitivity. */
  startTemperature: number;
  /** How many chains it tries; fewer if the budget would end first. */
  length: number;
  /** Whether to break near ties against cells outside their tolerance, at a slight cost to the objective. */
  penalizeViolations: boolean;
  /** The relaxation to start from and to follow. Without one, it starts from the best partition. */
  guide?: Admm;
}

/** Simulated annealing over ejection chains, a round at a time. An iteration is one chain tried. */
export class Annealer {
  private readonly objective: GuidedObjective;
  private readonly partition: Partition;
  private readonly chains: EjectionChains;
  private readonly sensitivity: number;
  private readonly incumbent: Incumbent;
  private readonly budget: Budget;
  private readonly random: Random;
  private violationOfBest = 0;
  /** What a new best partition must save for each unit by which it violates the tolerances more. */
  private acceptancePenalty = 0;

  constructor(model: Model, incumbent: Incumbent, budget: Budget, random: Random) {
    this.sensitivity = medianSensitivity(model);
    this.objective = new GuidedObjective(model, this.sensitivity);
    this.partition = new Partition(this.objective.model);
    this.chains = new EjectionChains(this.partition, random);
    this.incumbent = incumbent;
    this.budget = budget;
    this.random = random;
  }

  round({ startTemperature, length, penalizeViolations, guide }: Round): void {
    const { objective, partition, chains, incumbent, budget, random } = this;
    const { model } = partition;
    const best = incumbent.rescored();
    this.violationOfBest = totalViolation(best);
    const { cooling, movePenalty } = guide ? GUIDED : PLAIN;
    const hot = startTemperature * this.sensitivity;
    const cold = cooling * Math.min(hot, best.cost / best.surplus.length);
    const usedBefore = budget.used();
    let desks = guide ? roundRandomly(model, guide, random) : best.deskOf;
    let stage = -1;
    for (let tried = 0; tried < length && !incumbent.proved && !budget.exhausted(); tried += BATCH) {
      const progress = Math.max(tried / length, budget.usedSince(usedBefore));
      const due = guide ? Math.min(GUIDED_STAGES, Math.floor(progress * STAGES)) : GUIDED_STAGES;
      if (due > stage) {
        stage = due;
        if (guide && stage < GUIDED_STAGES) objective.follow(guide, stage / (GUIDED_STAGES - 1));
        else objective.restore();
        chains.restart(desks);
        desks = partition.deskOf;
        const penalized = penalizeViolations && stage === GUIDED_STAGES;
        chains.violationPenalty = penalized ? VIOLATION_PENALTY * this.sensitivity : 0;
        this.acceptancePenalty = chains.violationPenalty * (guide && movesMatter(model) ? UNPENALIZED_SEARCH : 1);
        if (stage === GUIDED_STAGES) this.keepIfBest();
      }
      // Not `geometric`, which would divide by a temperature of 0.
      const temperature = hot ** (1 - progress) * cold ** progress;
      if (movesMatter(model)) chains.movePenalty = Math.max(model.moveCost, movePenalty * temperature);
      for (let left = BATCH; left > 0; left--) {
        const kept = chains.attempt(-temperature * Math.log(1 - random.next()));
        if (kept && stage === GUIDED_STAGES) this.keepIfBest();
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
    const charge = this.acceptancePenalty * (chains.violation - this.violationOfBest);
    if (partition.cost + charge < incumbent.cost && incumbent.consider(partition))
      this.violationOfBest = chains.violation;
  }
}
