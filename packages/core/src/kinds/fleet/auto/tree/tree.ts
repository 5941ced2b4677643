import type { Proposal } from "../heuristics/dive.ts";
import type { Tools } from "../master/column-generation.ts";
import type { Snapshot } from "../master/master.ts";
import { TREE } from "../parameters.ts";
import { reaches } from "../problem.ts";
import { type Node, visit } from "./node.ts";

/** A node on its way to another thread, and what comes back of it. */
export interface Loan {
  number: number;
  node: Node;
}

export interface Return {
  number: number;
  children: Node[];
  /** Whether that thread goes on with the first child, under the same number. */
  keepsFirst?: boolean;
  /** The children may leave out the plans that are no better than this. */
  cutoff: number;
}

/** The open nodes of branch and price, visited lowest bound first: by this thread, or by another that borrows them. */
export class Tree {
  private readonly tools: Tools;
  private open: Node[];
  /** The numbers of the open nodes that other threads have. Such a node stays open until somebody has visited it. */
  private readonly lent = new Map<Node, number>();
  private loans = 0;
  /** The lowest cutoff of another thread. Its plan may not have reached this one yet. */
  private foreignCutoff = Infinity;

  constructor(tools: Tools, start: Snapshot, bound: number) {
    this.tools = tools;
    this.open = [{ decisions: [], bound, start, visits: 0 }];
  }

  /** No plan has a lower value, unless it is no better than a cutoff given earlier. */
  get bound(): number {
    return this.open.reduce((least, { bound }) => Math.min(least, bound), this.foreignCutoff);
  }

  /** Closes the nodes that hold no plan better than `cutoff`. */
  prune(cutoff: number): void {
    this.open = this.open.filter(({ bound }) => !reaches(this.tools.problem, bound, cutoff));
    for (const node of this.lent.keys()) if (!this.open.includes(node)) this.lent.delete(node);
  }

  /** Whether the open nodes hold about as many numbers as they may. */
  get full(): boolean {
    const { duals = [], shares = [], paths } = this.open[0]?.start ?? {};
    const linking = 10 * ((paths?.rows.length ?? 0) + (paths?.shares.length ?? 0));
    return this.open.length * (duals.length + 30 * shares.length + linking + 500) > TREE.maxHeld;
  }

  /** Works on one node, and on a lent one only if there is no other. @returns a column for each aircraft, if the node gave any */
  step(cutoff: number): Proposal | undefined {
    this.prune(cutoff);
    const node = lowest(this.unlent()) ?? lowest(this.open.toReversed());
    if (!node) return undefined;
    const { children, proposal } = visit(this.tools, node, cutoff);
    this.replace(node, children);
    return proposal;
  }

  /** A node for another thread to visit, if this one can spare it. */
  lend(cutoff: number): Loan | undefined {
    this.prune(cutoff);
    const unlent = this.unlent();
    const node = unlent.length > 1 && !this.full ? lowest(unlent) : undefined;
    if (!node) return undefined;
    this.lent.set(node, ++this.loans);
    return { number: this.loans, node };
  }

  /** Takes the outcome of another thread's visit, unless the node has been closed or split meanwhile. */
  takeBack({ number, children, cutoff, keepsFirst }: Return): void {
    this.foreignCutoff = Math.min(this.foreignCutoff, cutoff);
    const [node] = [...this.lent].find(([, own]) => own === number) ?? [];
    if (!node) return;
    this.replace(node, children);
    if (keepsFirst) this.lent.set(children[0], number);
  }

  private unlent(): Node[] {
    return this.open.filter((node) => !this.lent.has(node));
  }

  private replace(node: Node, children: Node[]): void {
    this.lent.delete(node);
    this.open.splice(this.open.indexOf(node), 1);
    // A node that could not be split waits behind its equals.
    for (const child of children) {
      if (child.visits > 0) this.open.unshift(child);
      else this.open.push(child);
    }
  }
}

/** The last of the nodes with the lowest bound. */
function lowest(nodes: Node[]): Node | undefined {
  return nodes.reduce<Node | undefined>((best, node) => (best && best.bound < node.bound ? best : node), undefined);
}
