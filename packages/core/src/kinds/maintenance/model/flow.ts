import FlatQueue from "flatqueue";

/** A node of a `FlowNetwork`. Its fields are the network's own. */
export class Junction {
  /** The open arcs that leave or enter it. */
  arcs: Arc[] = [];
  /** What it has yet to send; negative for what it has yet to receive. */
  excess = 0;
  price = 0;
  distance = 0;
  /** The last search that reached it. */
  reachedIn = 0;
  /** Its next arc to try in the current search. */
  cursor = 0;
  onPath = false;
}

export interface Arc {
  readonly from: Junction;
  readonly to: Junction;
  capacity: number;
  cost: number;
  flow: number;
  /** A closed arc keeps its flow for good. */
  open: boolean;
}

/** Small enough for the engine to store as an integer. */
const UNLIMITED = 2 ** 29;

function otherEnd(arc: Arc, junction: Junction): Junction {
  return arc.from === junction ? arc.to : arc.from;
}

function room(arc: Arc, junction: Junction): number {
  return arc.from === junction ? arc.capacity - arc.flow : arc.flow;
}

function reducedCost(arc: Arc): number {
  return arc.cost + arc.from.price - arc.to.price;
}

/**
 * Minimum-cost flow by the primal-dual method, for several objectives in order of rank: `route` meets one,
 * `lockIn` confines all later routing to its optima, and the next is stated by new costs. Costs are whole and not negative.
 */
export class FlowNetwork {
  /** After `route` has failed: the junctions that the unsent flow can reach. */
  stranded: Junction[] = [];
  private readonly senders = new Set<Junction>();
  /** The junctions that have a price, or an arc out with a cost. */
  private readonly priced = new Set<Junction>();
  private searches = 0;

  /** Has a junction send this much more; a negative amount is for it to receive. */
  supply(junction: Junction, amount: number): void {
    junction.excess += amount;
    if (junction.excess > 0) this.senders.add(junction);
    else this.senders.delete(junction);
  }

  connect(from: Junction, to: Junction, cost = 0, capacity = UNLIMITED): Arc {
    const arc = { from, to, capacity, cost, flow: 0, open: true };
    from.arcs.push(arc);
    to.arcs.push(arc);
    if (cost !== 0) this.priced.add(from);
    return arc;
  }

  /** Gives an open arc a cost in the next objective. Its flow is routed anew. */
  charge(arc: Arc, cost: number): void {
    this.supply(arc.from, arc.flow);
    this.supply(arc.to, -arc.flow);
    arc.flow = 0;
    arc.cost = cost;
    this.priced.add(arc.from);
  }

  /** Takes an open arc out. Its flow is routed anew. */
  remove(arc: Arc): void {
    this.charge(arc, 0);
    arc.capacity = 0;
  }

  /** Sends all supply at the least cost. @returns false if that is impossible, or if `interrupted` said to stop */
  route(interrupted?: () => boolean): boolean {
    while (this.senders.size > 0) {
      if (interrupted?.() || !this.raisePrices()) return false;
      this.searches++;
      for (const sender of [...this.senders]) while (sender.excess > 0 && this.sendFrom(sender));
    }
    return true;
  }

  /** By complementary slackness, the optimal flows are those that differ from this one only on arcs of reduced cost 0. */
  lockIn(): void {
    const changed = new Set<Junction>();
    for (const junction of this.priced) {
      for (const arc of junction.arcs) {
        if (!arc.open || (reducedCost(arc) === 0 && arc.capacity > 0)) continue;
        arc.open = false;
        changed.add(arc.from).add(arc.to);
      }
    }
    for (const junction of changed) junction.arcs = junction.arcs.filter((arc) => arc.open);
    for (const junction of this.priced) {
      junction.price = 0;
      for (const arc of junction.arcs) arc.cost = 0;
    }
    this.priced.clear();
  }

  /** Dijkstra from all senders to the nearest receiver; the new prices make the shortest paths free. */
  private raisePrices(): boolean {
    const search = ++this.searches;
    const waiting = new FlatQueue<Junction>();
    const settled: Junction[] = [];
    for (const sender of this.senders) {
      sender.reachedIn = search;
      sender.distance = 0;
      waiting.push(sender, 0);
    }
    while (waiting.length > 0) {
      const distance = waiting.peekValue() as number;
      const junction = waiting.pop() as Junction;
      if (distance > junction.distance) continue;
      if (junction.excess < 0) {
        for (const nearer of settled) {
          if (nearer.distance === junction.distance) break;
          nearer.price += nearer.distance - junction.distance;
          this.priced.add(nearer);
        }
        return true;
      }
      settled.push(junction);
      for (const arc of junction.arcs) {
        if (room(arc, junction) === 0) continue;
        const next = otherEnd(arc, junction);
        const reach = junction.distance + Math.abs(reducedCost(arc));
        if (next.reachedIn === search && next.distance <= reach) continue;
        next.reachedIn = search;
        next.distance = reach;
        waiting.push(next, reach);
      }
    }
    this.stranded = settled;
    return false;
  }

  /** Sends flow along one free path, found depth first. An arc that led nowhere is not tried again in this search. */
  private sendFrom(sender: Junction): boolean {
    const path = [sender];
    this.enter(sender);
    while (path.length > 0) {
      const junction = path[path.length - 1];
      if (junction.excess < 0) {
        this.sendAlong(path);
        return true;
      }
      const next = this.advance(junction);
      if (next) {
        this.enter(next);
        path.push(next);
      } else {
        junction.onPath = false;
        path.pop();
        if (path.length > 0) path[path.length - 1].cursor++;
      }
    }
    return false;
  }

  private enter(junction: Junction): void {
    if (junction.reachedIn !== this.searches) junction.cursor = 0;
    junction.reachedIn = this.searches;
    junction.onPath = true;
  }

  /** Moves the cursor to the next free arc with room, and gives its far end. */
  private advance(junction: Junction): Junction | undefined {
    for (const { arcs } = junction; junction.cursor < arcs.length; junction.cursor++) {
      const arc = arcs[junction.cursor];
      if (room(arc, junction) > 0 && reducedCost(arc) === 0 && !otherEnd(arc, junction).onPath) {
        return otherEnd(arc, junction);
      }
    }
    return undefined;
  }

  private sendAlong(path: Junction[]): void {
    const receiver = path.pop() as Junction;
    let amount = Math.min(path[0].excess, -receiver.excess);
    for (const junction of path) amount = Math.min(amount, room(junction.arcs[junction.cursor], junction));
    for (const junction of path) {
      const arc = junction.arcs[junction.cursor];
      arc.flow += arc.from === junction ? amount : -amount;
      junction.onPath = false;
    }
    receiver.onPath = false;
    this.supply(path[0], -amount);
    this.supply(receiver, amount);
  }
}
