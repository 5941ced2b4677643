import { groupBy, range, sum } from "../../../../common/lists.ts";
import { type Arc, FlowNetwork, FlowNode } from "../../model/flow.ts";
import type { Model } from "../../model/index.ts";
import { inPriorityOrder, nearestPosition, positionRange, usefulPositions, type Workload } from "../../model/rounds.ts";
import { distribute, poolTeams } from "./pools.ts";

/**
 * One position of a pool's chain. Aircraft enter at their priority, and pay for each step to the cell (pool and
 * position) that they take.
 */
interface PositionNode {
  position: number;
  node: FlowNode;
  /** Leads to the cell. */
  exit: Arc;
  /** Leaves the cell; it carries one aircraft for each team at most. */
  cell: Arc;
  later?: Arc;
  earlier?: Arc;
}

/** An arc by which a class reaches a pool, and the position node at which it does. */
interface EntryArc {
  arc: Arc;
  pool: number;
  index: number;
}

/** Aircraft that no objective tells apart. */
export interface AircraftClass {
  aircraft: number[];
  priority: number;
  formerTeam: number | undefined;
  source: FlowNode;
  entryArcs: EntryArc[];
}

/** A priority whose ties need more arcs than this, some 200 MB of them, is left as it stands. */
const MAX_TIE_ARCS = 2_000_000;

/**
 * The assignment of aircraft to positions as a flow. With a chain for each pool it has an arc for each class and pool,
 * where the assignment matrix has an entry for each aircraft, team and position.
 */
export class QueueNetwork {
  private readonly flow = new FlowNetwork();
  readonly classes: AircraftClass[];
  private readonly pools: number[][];
  private readonly chains: PositionNode[][];
  private readonly outlets: Arc[];
  private readonly priorities: number[];
  /** By pool. */
  private readonly started: number[][];

  /** @param formerTeams each aircraft's team in the plan to start from, if it has one */
  constructor(model: Model, priorities: number[], formerTeams: (number | undefined)[]) {
    this.priorities = priorities;
    const sink = new FlowNode();
    this.flow.supply(sink, -priorities.length);
    const pooling = poolTeams(model, new Set(formerTeams));
    const { pools, groups, started } = pooling;
    this.started = started;
    this.pools = pools;
    const positions = usefulPositions(pooling, priorities);
    this.outlets = positions.map(() => this.flow.connect(new FlowNode(), sink));
    this.chains = positions.map((own, pool) => this.buildChain(own, pool));
    const indexAt = positions.map((own) => new Map(own.map((position, index) => [position, index])));

    const underWay = new Set(started.flat());
    this.classes = groups.flatMap((group) => {
      const alike = groupBy(group.aircraft, (one) =>
        underWay.has(one) ? one : `${priorities[one]} ${formerTeams[one]}`,
      );
      return Array.from(alike.values(), (aircraft) => {
        const priority = priorities[aircraft[0]];
        const source = new FlowNode();
        this.flow.supply(source, aircraft.length);
        const allowed = group.teams.filter((pool) => {
          const [first, last] = positionRange(pooling, pool, aircraft[0]);
          return first <= last;
        });
        const entries = allowed.map((pool) => nearestPosition(pooling, pool, aircraft[0], priority));
        // What every pool would cost alike is left out.
        const least = Math.min(...entries.map((entry) => Math.abs(priority - entry)));
        const entryArcs = allowed.map((pool, place) => {
          const index = indexAt[pool].get(entries[place]) as number;
          const cost = Math.abs(priority - entries[place]) - least;
          return { arc: this.flow.connect(source, this.chains[pool][index].node, cost), pool, index };
        });
        return { aircraft, priority, formerTeam: formerTeams[aircraft[0]], source, entryArcs };
      });
    });
  }

  /**
   * States the next objective: the least sum of these classes' positions. They leave the chains, for arcs to the cells.
   */
  preferEarly(classes: AircraftClass[]): void {
    const choices: { pool: number; indexes: number[] }[][] = [];
    const positions = new Set<number>();
    let arcs = 0;
    for (const { entryArcs } of classes) {
      const own = entryArcs
        .filter(({ arc }) => arc.open)
        .map((entryArc) => ({ pool: entryArc.pool, indexes: this.reachable(entryArc) }));
      for (const { pool, indexes } of own)
        for (const index of indexes) positions.add(this.chains[pool][index].position);
      arcs += sum(own, ({ indexes }) => indexes.length);
      if (arcs > MAX_TIE_ARCS) return;
      choices.push(own);
    }
    if (positions.size === 1) return;
    for (const [index, aircraftClass] of classes.entries()) {
      for (const { arc } of aircraftClass.entryArcs) if (arc.open) this.flow.remove(arc);
      aircraftClass.entryArcs = choices[index].flatMap(({ pool, indexes }) =>
        indexes.map((index) => {
          const { cell, position } = this.chains[pool][index];
          return { arc: this.flow.connect(aircraftClass.source, cell.from, position), pool, index };
        }),
      );
    }
  }

  /** States the next objective: the least sum of the squared lengths of the queues. */
  preferEvenQueues(): void {
    const open = range(this.pools.length).filter((pool) => this.outlets[pool].open);
    const served = sum(open, (pool) => this.outlets[pool].flow);
    const mean = Math.floor(served / sum(open, (pool) => this.pools[pool].length));
    for (const pool of open) {
      // Each team starts at the mean and pays ever more for each aircraft above or below it, so little has to move.
      const { from, to } = this.outlets[pool];
      const teams = this.pools[pool].length;
      this.flow.remove(this.outlets[pool]);
      this.flow.supply(from, -mean * teams);
      this.flow.supply(to, mean * teams);
      for (const below of range(mean)) this.flow.connect(to, from, 2 * below + 1, teams);
      for (const above of range(this.chains[pool].length - mean)) this.flow.connect(from, to, 2 * above + 1, teams);
    }
  }

  /** States the next objective: the fewest aircraft that change their team. */
  preferFormerTeams(): void {
    for (const { entryArcs, formerTeam } of this.classes) {
      if (formerTeam === undefined) continue;
      for (const { arc, pool } of entryArcs)
        if (arc.open && this.pools[pool][0] !== formerTeam) this.flow.setCost(arc, 1);
    }
  }

  /** Routes the objective last stated and keeps only its optima. @returns false if it was interrupted */
  optimize(interrupted: () => boolean): boolean {
    if (!this.flow.route(interrupted)) return false;
    this.flow.restrictToOptima();
    return true;
  }

  /** The ordered queues of an optimised flow. Of aircraft that are alike, those with the least `turn` go first. */
  queues(turn: number[]): Workload[] {
    const workloads = this.chains.map((chain) => ({
      aircraft: [] as number[],
      positions: chain.flatMap(({ cell, position }) => Array<number>(cell.flow).fill(position)),
    }));
    // A class's first aircraft stands for all of it until the positions are known.
    for (const { aircraft, entryArcs } of this.classes) {
      for (const { arc, pool } of entryArcs)
        for (let n = 0; n < arc.flow; n++) workloads[pool].aircraft.push(aircraft[0]);
    }
    for (const { aircraft } of workloads) aircraft.sort((a, b) => turn[a] - turn[b]);
    const queues = inPriorityOrder(workloads, this.priorities, this.started);
    const cells = queues.flatMap((queue) => queue.positions.map((position, place) => ({ queue, place, position })));
    cells.sort((a, b) => a.position - b.position);
    const cellsOf = groupBy(cells, ({ queue, place }) => queue.aircraft[place]);
    for (const { aircraft } of this.classes) {
      const inTurn = aircraft.toSorted((a, b) => turn[a] - turn[b]);
      for (const [index, { queue, place }] of (cellsOf.get(aircraft[0]) ?? []).entries()) {
        queue.aircraft[place] = inTurn[index];
      }
    }
    return distribute(this.pools, queues);
  }

  private buildChain(positions: number[], pool: number): PositionNode[] {
    const chain = positions.map((position): PositionNode => {
      const node = new FlowNode();
      const cell = this.flow.connect(new FlowNode(), this.outlets[pool].from, 0, this.pools[pool].length);
      return { position, node, cell, exit: this.flow.connect(node, cell.from) };
    });
    // The positions of started work are not linked, so nothing else can reach them.
    for (let index = this.started[pool].length + 1; index < chain.length; index++) {
      const [low, high] = [chain[index - 1], chain[index]];
      low.later = this.flow.connect(low.node, high.node, high.position - low.position);
      high.earlier = this.flow.connect(high.node, low.node, high.position - low.position);
    }
    return chain;
  }

  /** The position nodes whose cells can be taken, in an optimum so far, by aircraft that enter by this arc. */
  private reachable({ pool, index }: EntryArc): number[] {
    const chain = this.chains[pool];
    let [first, last] = [index, index];
    while (chain[first].earlier?.open) first--;
    while (chain[last].later?.open) last++;
    const indexes: number[] = [];
    for (let next = first; next <= last; next++) if (chain[next].exit.open) indexes.push(next);
    return indexes;
  }
}
