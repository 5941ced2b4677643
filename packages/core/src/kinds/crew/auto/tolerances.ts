// Squares barely tell 0.97 pairings off from 1.03, and would trade half a percent of a desk's hours for one count
// rounded the nearer way. Planners would not. So the search penalises a cell that is beyond its tolerance.
import { LoadDomains } from "../bound/load-domains.ts";
import { type Model, movesMatter } from "../model/index.ts";
import type { Partition } from "../model/partition.ts";

/** A count within a whole pairing of its share is that share, rounded. */
const COUNT_TOLERANCE = 1 - 1e-9;
/** Hours and other amounts may be off by this part of the share, and by more where evening them out takes moves. */
const AMOUNT_TOLERANCE = { freely: 0.0029, byMoves: 0.0048 };
/** They may always be off by this part of the group's mean pairing, since a few pairings cannot be split finely. */
const FINEST_SPLIT = 0.05;
/** The penalty for passing the tolerance, as a part of the median sensitivity. */
const COUNT_PENALTY = 0.05;
const AMOUNT_PENALTY = 0.15;
/** It is at most this many times what the cell costs there, so that a criterion of little weight stays so. */
const MAX_PENALTY_FACTOR = 12;
/** In tolerances: the excess at which the penalty has doubled and stops growing. Further off, the cost itself pulls. */
const FULL_EXCESS = 0.25;
/** The part of their penalty with which amounts begin a round. In full it would keep the counts from settling. */
const SOFTEST = 0.04;

/** How far each cell may be from its share, and what the search adds to the cost beyond that. */
export class Tolerances {
  /** By cell. */
  readonly limit: Float64Array;
  private readonly fullPenalty: Float64Array;
  private readonly penalty: Float64Array;
  private readonly isCount: boolean[];

  constructor(model: Model, medianSensitivity: number) {
    const { desks, share, weight, linear } = model;
    const domains = new LoadDomains(model);
    const ofShare = movesMatter(model) ? AMOUNT_TOLERANCE.byMoves : AMOUNT_TOLERANCE.freely;
    this.isCount = Array.from(share, (_, cell) => domains.isCount((cell / desks) | 0));
    this.limit = share.map((own, cell) => {
      const group = (cell / desks) | 0;
      if (own === 0 || domains.members[group] === 0) return Infinity;
      if (this.isCount[cell]) return COUNT_TOLERANCE;
      const meanPairing = domains.total[group] / domains.members[group];
      return Math.max(ofShare * own, FINEST_SPLIT * meanPairing);
    });
    this.fullPenalty = this.limit.map((limit, cell) => {
      if (limit === Infinity) return 0;
      const most = MAX_PENALTY_FACTOR * weight[cell] * limit ** (linear ? 1 : 2);
      return Math.min(most, (this.isCount[cell] ? COUNT_PENALTY : AMOUNT_PENALTY) * medianSensitivity);
    });
    this.penalty = this.fullPenalty.slice();
  }

  /**
   * Sets the penalties for a stage of a round.
   * @param progress from 0, the softest on amounts, to 1, in full
   * @param onCounts whether counts are penalised
   */
  apply(progress: number, onCounts: boolean): void {
    const factor = SOFTEST ** (1 - progress);
    for (let cell = 0; cell < this.penalty.length; cell++) {
      this.penalty[cell] = this.fullPenalty[cell] * (this.isCount[cell] ? Number(onCounts) : factor);
    }
  }

  /** Sets all penalties to 0. */
  lift(): void {
    this.penalty.fill(0);
  }

  /** A cell's penalty at this surplus. */
  penaltyAt(cell: number, surplus: number): number {
    const size = Math.abs(surplus);
    const limit = this.limit[cell];
    return size > limit ? this.penalty[cell] * (1 + Math.min(1, (size / limit - 1) / FULL_EXCESS)) : 0;
  }

  /** The sum of all cells' penalties. */
  penaltyOf({ surplus }: Partition): number {
    return surplus.reduce((total, own, cell) => total + this.penaltyAt(cell, own), 0);
  }
}
