import type { Random } from "../../../common/random.ts";
import type { Budget } from "../../../run/budget.ts";
import type { Admm } from "../bound/admm.ts";
import type { Incumbent } from "../model/incumbent.ts";
import { type Model, movesMatter } from "../model/index.ts";
import { Partition } from "../model/partition.ts";
import { EjectionChains } from "./ejection-chain.ts";
import { GuidedObjective, roundRandomly } from "./guidance.ts";
import { medianSensitivity } from "./sensitivity.ts";
import { Tolerances } from "./tolerances.ts";

/** Chains between two looks at the budget. */
const BATCH = 256;

/** A round ends at this part of its first temperature, or of a cell's mean cost if that is less. */
const COOLING = 0.025;
/** Where moves matter, each counts for at least this many times the temperature, or a hot start would scatter all. */
const MOVE_PENALTY = 22;
/**
 * A new best partition must save this many times the penalty that it adds. A solve returns the lowest objective that it
 * has seen, so no later partition within the tolerances could take its place unless that cost still less.
 */
const ACCEPTANCE_FACTOR = 5;
/** A round is in this many stages, each with its own weights and penalties; the last few have them in full. */
const STAGES = 24;
const SOFT_STAGES = 20;

/** How one round anneals. */
export interface Round {
  /** As a part of the median sensitivity. */
  startTemperature: number;
  /** How many chains it tries; fewer if the budget would end first. */
  length: number;
  /** Whether to keep cells within their tolerances, at a slight cost to the objective. */
  penalizeViolations: boolean;
  /** The relaxation to start from and to follow. Without one, it starts from the best partition. */
  guide?: Admm;
  /** By cell: counts to follow in place of the relaxation's. */
  counts?: ReadonlyMap<number, number>;
}

/** Simulated annealing over ejection chains, a round at a time. An iteration is one chain tried. */
export class Annealer {
  private readonly objective: GuidedObjective;
  /** As the last round left it. */
  readonly partition: Partition;
  private readonly chains: EjectionChains;
  private readonly sensitivity: number;
  private readonly incumbent: Incumbent;
  readonly budget: Budget;
  private readonly random: Random;
  private readonly tolerances: Tolerances;
  private penaltyOfBest = 0;
  /** Whether the stage under way may replace the best partition. */
  private keepsBest = false;

  /** @param sensitivity the unit of temperatures and penalties */
  constructor(
    model: Model,
    incumbent: Incumbent,
    budget: Budget,
    random: Random,
    sensitivity = medianSensitivity(model),
  ) {
    this.sensitivity = sensitivity;
    this.objective = new GuidedObjective(model, this.sensitivity);
    this.partition = new Partition(this.objective.model);
    this.tolerances = new Tolerances(model, this.sensitivity);
    this.chains = new EjectionChains(this.partition, this.tolerances, random);
    this.incumbent = incumbent;
    this.budget = budget;
    this.random = random;
  }

  /** @returns the cost at which it ended, with its penalty as a new best partition would be charged it */
  round(round: Round): number {
    const { partition, chains, incumbent, budget, random } = this;
    const { model } = partition;
    const { startTemperature, length, guide } = round;
    const best = incumbent.rescored();
    const hot = startTemperature * this.sensitivity;
    const cold = COOLING * Math.min(hot, best.cost / best.surplus.length);
    const usedBefore = budget.used();
    let desks = guide ? roundRandomly(model, guide, random) : best.deskOf;
    let stage = -1;
    for (let tried = 0; tried < length && !incumbent.proved && !budget.exhausted(); tried += BATCH) {
      const progress = Math.max(tried / length, budget.usedSince(usedBefore));
      const due = Math.min(SOFT_STAGES, Math.floor(progress * STAGES));
      if (due > stage) {
        stage = due;
        this.beginStage(round, stage, desks);
        desks = partition.deskOf;
      }
      // Not `geometric`, which would divide by a temperature of 0.
      const temperature = hot ** (1 - progress) * cold ** progress;
      if (movesMatter(model)) chains.movePenalty = Math.max(model.moveCost, MOVE_PENALTY * temperature);
      for (let left = BATCH; left > 0; left--) {
        const kept = chains.attempt(-temperature * Math.log(1 - random.next()));
        if (kept && this.keepsBest) this.keepIfBest();
      }
      budget.spend(BATCH);
    }
    return partition.cost + ACCEPTANCE_FACTOR * chains.penalty;
  }

  private beginStage({ guide, counts, penalizeViolations }: Round, stage: number, desks: Int32Array): void {
    const { objective, tolerances } = this;
    const following = guide !== undefined && stage < SOFT_STAGES;
    if (following) objective.follow(guide, stage / (SOFT_STAGES - 1), counts);
    else objective.restore();
    if (penalizeViolations) tolerances.apply(stage / SOFT_STAGES, !following);
    else tolerances.lift();
    this.chains.restart(desks);
    // While the best is far from the bound, any gain is worth showing at once: a large month's first round is long.
    this.keepsBest = stage === SOFT_STAGES || (!guide && this.incumbent.cost > 2 * this.incumbent.bound);
    this.penaltyOfBest = tolerances.penaltyOf(this.incumbent.rescored());
    if (this.keepsBest) this.keepIfBest();
  }

  private keepIfBest(): void {
    const { partition, chains, incumbent } = this;
    const charge = ACCEPTANCE_FACTOR * (chains.penalty - this.penaltyOfBest);
    if (partition.cost + charge < incumbent.cost && incumbent.consider(partition)) this.penaltyOfBest = chains.penalty;
  }
}
