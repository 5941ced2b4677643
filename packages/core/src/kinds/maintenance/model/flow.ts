import FlatQueue from "flatqueue";

/** A node of a `FlowNetwork`. Its fields are the network's own. */
export class FlowNode {
  /** The open arcs that leave or enter it. */
  arcs: Arc[] = [];
  /** What it has yet to send; negative for what it has yet to receive. */
  excess = 0;
  potential = 0;
  distance = 0;
  /** The last search that reached it. */
  reachedIn = 0;
  /** Its next arc to try in the current search. */
  cursor = 0;
  onPath = false;
}

export interface Arc {
  readonly from: FlowNode;
  readonly to: FlowNode;
  capacity: number;
  cost: number;
  flow: number;
  /** A closed arc keeps its flow for good. */
  open: boolean;
}

/** Small enough for the engine to store as an integer. */
const UNLIMITED = 2 ** 29;

function otherEnd(arc: Arc, node: FlowNode): FlowNode {
  return arc.from === node ? arc.to : arc.from;
}

function residual(arc: Arc, node: FlowNode): number {
  return arc.from === node ? arc.capacity - arc.flow : arc.flow;
}

function reducedCost(arc: Arc): number {
  return arc.cost + arc.from.potential - arc.to.potential;
}

/**
 * Minimum-cost flow by the primal-dual method, for several objectives in order of rank: `route` meets one,
 * `restrictToOptima` confines all later routing to its optima, and the next is stated by new costs. Costs are whole and
 * not negative.
 */
export class FlowNetwork {
  /** After `route` has failed: the nodes that the unsent flow can reach. */
  reachable: FlowNode[] = [];
  private readonly senders = new Set<FlowNode>();
  /** The nodes that have a potential, or an arc out with a cost. */
  private readonly touched = new Set<FlowNode>();
  private searches = 0;

  /** Has a node send this much more; a negative amount is for it to receive. */
  supply(node: FlowNode, amount: number): void {
    node.excess += amount;
    if (node.excess > 0) this.senders.add(node);
    else this.senders.delete(node);
  }

  connect(from: FlowNode, to: FlowNode, cost = 0, capacity = UNLIMITED): Arc {
    const arc = { from, to, capacity, cost, flow: 0, open: true };
    from.arcs.push(arc);
    to.arcs.push(arc);
    if (cost !== 0) this.touched.add(from);
    return arc;
  }

  /** Gives an open arc a cost in the next objective. Its flow is routed anew. */
  setCost(arc: Arc, cost: number): void {
    this.supply(arc.from, arc.flow);
    this.supply(arc.to, -arc.flow);
    arc.flow = 0;
    arc.cost = cost;
    this.touched.add(arc.from);
  }

  /** Takes an open arc out. Its flow is routed anew. */
  remove(arc: Arc): void {
    this.setCost(arc, 0);
    arc.capacity = 0;
  }

  /** Sends all supply at the least cost. @returns false if that is impossible, or if `interrupted` said to stop */
  route(interrupted?: () => boolean): boolean {
    while (this.senders.size > 0) {
      if (interrupted?.() || !this.updatePotentials()) return false;
      this.searches++;
      for (const sender of [...this.senders]) while (sender.excess > 0 && this.sendFrom(sender));
    }
    return true;
  }

  /**
   * By complementary slackness, the optimal flows are those that differ from this one only on arcs of reduced cost 0.
   */
  restrictToOptima(): void {
    const changed = new Set<FlowNode>();
    for (const node of this.touched) {
      for (const arc of node.arcs) {
        if (!arc.open || (reducedCost(arc) === 0 && arc.capacity > 0)) continue;
        arc.open = false;
        changed.add(arc.from).add(arc.to);
      }
    }
    for (const node of changed) node.arcs = node.arcs.filter((arc) => arc.open);
    for (const node of this.touched) {
      node.potential = 0;
      for (const arc of node.arcs) arc.cost = 0;
    }
    this.touched.clear();
  }

  /** Dijkstra from all senders to the nearest receiver; the new potentials make the shortest paths free. */
  private updatePotentials(): boolean {
    const search = ++this.searches;
    const waiting = new FlatQueue<FlowNode>();
    const settled: FlowNode[] = [];
    for (const sender of this.senders) {
      sender.reachedIn = search;
      sender.distance = 0;
      waiting.push(sender, 0);
    }
    while (waiting.length > 0) {
      const distance = waiting.peekValue() as number;
      const node = waiting.pop() as FlowNode;
      if (distance > node.distance) continue;
      if (node.excess < 0) {
        for (const nearer of settled) {
          if (nearer.distance === node.distance) break;
          nearer.potential += nearer.distance - node.distance;
          this.touched.add(nearer);
        }
        return true;
      }
      settled.push(node);
      for (const arc of node.arcs) {
        if (residual(arc, node) === 0) continue;
        const next = otherEnd(arc, node);
        const reach = node.distance + Math.abs(reducedCost(arc));
        if (next.reachedIn === search && next.distance <= reach) continue;
        next.reachedIn = search;
        next.distance = reach;
        waiting.push(next, reach);
      }
    }
    this.reachable = settled;
    return false;
  }

  /** Sends flow along one free path, found depth first. An arc that led nowhere is not tried again in this search. */
  private sendFrom(sender: FlowNode): boolean {
    const path = [sender];
    this.enter(sender);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (node.excess < 0) {
        this.sendAlong(path);
        return true;
      }
      const next = this.advance(node);
      if (next) {
        this.enter(next);
        path.push(next);
      } else {
        node.onPath = false;
        path.pop();
        if (path.length > 0) path[path.length - 1].cursor++;
      }
    }
    return false;
  }

  private enter(node: FlowNode): void {
    if (node.reachedIn !== this.searches) node.cursor = 0;
    node.reachedIn = this.searches;
    node.onPath = true;
  }

  /** Moves the cursor to the next free arc with room, and gives its far end. */
  private advance(node: FlowNode): FlowNode | undefined {
    for (const { arcs } = node; node.cursor < arcs.length; node.cursor++) {
      const arc = arcs[node.cursor];
      if (residual(arc, node) > 0 && reducedCost(arc) === 0 && !otherEnd(arc, node).onPath) {
        return otherEnd(arc, node);
      }
    }
    return undefined;
  }

  private sendAlong(path: FlowNode[]): void {
    const receiver = path.pop() as FlowNode;
    let amount = Math.min(path[0].excess, -receiver.excess);
    for (const node of path) amount = Math.min(amount, residual(node.arcs[node.cursor], node));
    for (const node of path) {
      const arc = node.arcs[node.cursor];
      arc.flow += arc.from === node ? amount : -amount;
      node.onPath = false;
    }
    receiver.onPath = false;
    this.supply(path[0], -amount);
    this.supply(receiver, amount);
  }
}
