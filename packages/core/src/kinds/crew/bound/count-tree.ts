import FlatQueue from "flatqueue";
import { range } from "../../../common/lists.ts";
import { Partition } from "../model/partition.ts";
import { Admm } from "./admm.ts";
import type { Block } from "./blocks.ts";
import { lagrangianBound } from "./lagrangian.ts";
import { LoadDomains } from "./load-domains.ts";

const BOUNDS_PER_NODE = 4;
/**
 * A node gets this many sweeps. A leaf that is the least again gets twice as many each time, at four times the penalty,
 * up to the most.
 */
const FIRST_SWEEPS = 100;
const MAX_SWEEPS = 1600;
/** A count this near to a whole number is not branched on. */
const INTEGRALITY = 0.03;

/** The partitions whose loads keep some limits, and the multipliers from which to bound them. */
interface TreeNode {
  minLoad: Float64Array;
  maxLoad: Float64Array;
  multipliers: Float64Array;
  sweeps: number;
}

/**
 * Branch and bound on a block's counts, such as how many pairings of a destination a desk has. The relaxation can even
 * out hours by fractions of a pairing; once the counts are whole, it can only exchange pairings of one destination.
 */
export class CountTree {
  readonly block: Block;
  /** Once the search is over: by cell of the block, the whole counts of the best leaf. */
  counts: Map<number, number> | undefined;
  private readonly domains: LoadDomains;
  private readonly admm: Admm;
  private readonly countCells: number[];
  private readonly open = new FlatQueue<TreeNode>();

  /** @param desks and `multipliers` are those of the whole model */
  constructor(block: Block, desks: Int32Array, multipliers: Float64Array) {
    const { model, pairings, cells, deskCosts } = block;
    const domains = new LoadDomains(model);
    this.block = block;
    this.domains = domains;
    this.admm = new Admm(
      Partition.of(
        model,
        Int32Array.from(pairings, (pairing) => desks[pairing]),
      ),
      domains,
      deskCosts,
    );
    this.countCells = range(cells.length).filter((cell) => domains.isCount((cell / model.desks) | 0));
    const own = Float64Array.from(cells, (cell) => multipliers[cell]);
    const bound = lagrangianBound(model, domains, own, deskCosts);
    const limits = { minLoad: domains.minLoad.slice(), maxLoad: domains.maxLoad.slice() };
    this.open.push({ ...limits, multipliers: own, sweeps: FIRST_SWEEPS }, bound);
  }

  /** No partition of the block costs less. */
  get bound(): number {
    return this.open.peekValue() as number;
  }

  /** The pairings times desks that the next `step` sweeps. */
  get nextWork(): number {
    return (this.open.peek() as TreeNode).sweeps * this.block.deskCosts.length;
  }

  /** Bounds the open node of least bound, and branches on it. */
  step(): void {
    const inherited = this.bound;
    const node = this.open.pop() as TreeNode;
    const bound = Math.max(inherited, this.solve(node));
    const { load } = this.admm;
    const solved = { ...node, multipliers: this.admm.multipliers.slice() };
    const cell = this.branchingCell(node);
    if (cell === undefined) {
      if (node.sweeps >= MAX_SWEEPS && bound <= (this.open.peekValue() ?? Infinity)) {
        this.counts = new Map(this.countCells.map((count) => [count, Math.round(load[count])]));
      }
      this.open.push({ ...solved, sweeps: Math.min(MAX_SWEEPS, 2 * node.sweeps) }, bound);
      return;
    }
    const below = Math.min(node.maxLoad[cell] - 1, Math.max(node.minLoad[cell], Math.floor(load[cell])));
    this.open.push({ ...solved, sweeps: FIRST_SWEEPS, maxLoad: node.maxLoad.with(cell, below) }, bound);
    this.open.push({ ...solved, sweeps: FIRST_SWEEPS, minLoad: node.minLoad.with(cell, below + 1) }, bound);
  }

  private solve(node: TreeNode): number {
    const { admm, domains } = this;
    const { model, deskCosts } = this.block;
    domains.minLoad.set(node.minLoad);
    domains.maxLoad.set(node.maxLoad);
    admm.multipliers.set(node.multipliers);
    const stiffening = (node.sweeps / FIRST_SWEEPS) ** 2;
    admm.scalePenalty(stiffening);
    let bound = -Infinity;
    for (let sweep = 1; sweep <= node.sweeps; sweep++) {
      admm.sweep();
      if (sweep % (node.sweeps / BOUNDS_PER_NODE) > 0) continue;
      bound = Math.max(bound, lagrangianBound(model, domains, admm.multipliers, deskCosts));
    }
    admm.scalePenalty(1 / stiffening);
    return bound;
  }

  /** The count that is furthest from a whole number, if any is far enough. */
  private branchingCell({ minLoad, maxLoad }: TreeNode): number | undefined {
    const { load } = this.admm;
    let chosen: number | undefined;
    let furthest = INTEGRALITY;
    for (const cell of this.countCells) {
      const distance = Math.abs(load[cell] - Math.round(load[cell]));
      if (distance <= furthest || minLoad[cell] === maxLoad[cell]) continue;
      chosen = cell;
      furthest = distance;
    }
    return chosen;
  }
}
