import type { Random } from "../../../common/random.ts";
import type { Budget } from "../../../run/budget.ts";
import type { Incumbent } from "../model/incumbent.ts";
import { type Model, movesMatter } from "../model/index.ts";
import { Split } from "../model/split.ts";
import { Chains } from "./chain.ts";
import { typicalHeft } from "./scales.ts";

/** Chains between two looks at the budget. */
const BATCH = 256;
/** A round ends at this part of its first temperature, or of a cell's mean cost if that is less. */
const COOLING = 0.01;

/** Where moves matter, each counts for at least this many times the temperature, or heat would scatter all pairings. */
const HOMEWARD_PULL = 6;
/**
 * As a part of the typical heft. Squares barely tell 0.97 pairings off from 1.03, but planners do:
 * only the first is a share that has been rounded.
 */
const LOPSIDED_PRICE = 0.05;

/** Simulated annealing over chains, a round at a time. An iteration is one chain tried. */
export class Annealer {
  private readonly split: Split;
  private readonly chains: Chains;
  private readonly heft: number;
  private readonly incumbent: Incumbent;
  private readonly budget: Budget;
  private readonly random: Random;
  /** The chains' `tiltSinceRestart` when they passed the best split. */
  private tiltOfBest = 0;

  constructor(model: Model, incumbent: Incumbent, budget: Budget, random: Random) {
    this.split = new Split(model);
    this.chains = new Chains(this.split, random);
    this.heft = typicalHeft(model);
    this.incumbent = incumbent;
    this.budget = budget;
    this.random = random;
  }

  /**
   * Heats the best split and cools it again over `length` chains, or faster if the budget would end first.
   * @param heat the first temperature, as a part of the typical heft
   * @param wary whether to break near ties against lopsided cells, at a slight cost to the objective
   */
  round(heat: number, length: number, wary: boolean): void {
    const { split, chains, incumbent, budget, random } = this;
    chains.restart(incumbent.rescored().deskOf);
    this.tiltOfBest = 0;
    chains.lopsidedPrice = wary ? LOPSIDED_PRICE * this.heft : 0;
    const hot = heat * this.heft;
    const cold = COOLING * Math.min(hot, split.cost / split.surplus.length);
    const usedBefore = budget.used();
    for (let tried = 0; tried < length && !incumbent.proved && !budget.exhausted(); tried += BATCH) {
      const progress = Math.max(tried / length, budget.usedSince(usedBefore));
      // Not `geometric`, which would divide by a heat of 0.
      const temperature = hot ** (1 - progress) * cold ** progress;
      if (movesMatter(split.model)) chains.movePrice = Math.max(split.model.moveCost, HOMEWARD_PULL * temperature);
      for (let left = BATCH; left > 0; left--) {
        if (chains.attempt(-temperature * Math.log(1 - random.next()))) this.keepIfBest();
      }
      budget.spend(BATCH);
    }
  }

  /** A split that is more lopsided than the best must save what the search charges for that, or it would win near ties. */
  private keepIfBest(): void {
    const { split, chains, incumbent } = this;
    const charge = chains.lopsidedPrice * (chains.tiltSinceRestart - this.tiltOfBest);
    if (split.cost + charge < incumbent.cost && incumbent.consider(split)) this.tiltOfBest = chains.tiltSinceRestart;
  }
}
