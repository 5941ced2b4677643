import type { BranchAndPrice } from "./branch-and-price.ts";
import type { Message } from "./incumbent.ts";
import { ROOT } from "./parameters.ts";

/**
 * One thread's side of a problem on which all threads work. The first thread has the relaxation and the tree. The
 * others search neighbourhoods by its duals, and borrow nodes from it.
 */
export class Teamwork {
  private readonly solver: BranchAndPrice;
  private readonly thread: number;
  private readonly send: (message: Message) => void;
  /** The threads that have asked this one for a node. */
  private readonly asking: number[] = [];
  private hasAsked = false;

  constructor(solver: BranchAndPrice, thread: number, send: (message: Message) => void) {
    this.solver = solver;
    this.thread = thread;
    this.send = send;
    if (thread > 0) solver.boundShare = ROOT.others;
  }

  /** Acts on the others' messages, and tells them what the last step gave. The solver has taken in their plans, and they have been sent its own. */
  exchange(messages: Message[]): void {
    if (this.thread === 0) this.lead(messages);
    else this.assist(messages);
  }

  private lead(messages: Message[]): void {
    const { solver, asking } = this;
    if (solver.update) this.send({ snapshot: solver.update });
    for (const { wantsNode, visited } of messages) {
      // The others may start late, and until then this thread must look for plans too.
      solver.boundShare = ROOT.first;
      if (wantsNode !== undefined) asking.push(wantsNode);
      if (visited) solver.tree?.takeBack(visited);
    }
    while (asking.length > 0) {
      const loan = solver.tree?.lend(solver.cutoff);
      if (!loan) break;
      this.send({ loan: { ...loan, to: asking.shift() as number } });
    }
  }

  private assist(messages: Message[]): void {
    const { solver, thread } = this;
    for (const visited of solver.visited.splice(0)) this.send({ visited });
    const snapshot = messages.findLast((message) => message.snapshot)?.snapshot;
    if (snapshot) solver.follow(snapshot);
    for (const { loan } of messages) {
      if (loan?.to !== thread) continue;
      solver.borrowed.push(loan);
      this.hasAsked = false;
    }
    // It asks ahead, since the answer comes only between the first thread's steps.
    if (this.hasAsked || !(solver.lacksOnlyProof ? solver.borrowed.length <= 1 : solver.owesBound)) return;
    this.hasAsked = true;
    this.send({ wantsNode: thread });
  }
}
