import { groupBy, range, sum } from "../../../../common/lists.ts";
import { type Arc, FlowNetwork, Junction } from "../../model/flow.ts";
import type { Model } from "../../model/index.ts";
import { inPriorityOrder, usefulPositions, type Workload } from "../../model/rounds.ts";
import { dealOut, poolTeams } from "./pools.ts";

/** One position of a pool's ladder. Aircraft enter at their priority, and pay for each step to the seat that they take. */
interface Rung {
  position: number;
  junction: Junction;
  /** Leads to the seat. */
  exit: Arc;
  /** Leaves the seat; it carries one aircraft for each team at most. */
  seat: Arc;
  later?: Arc;
  earlier?: Arc;
}

/** An arc by which a batch reaches a pool, and the rung at which it does. */
interface Way {
  arc: Arc;
  pool: number;
  rung: number;
}

/** Aircraft that no objective tells apart. */
export interface Batch {
  aircraft: number[];
  priority: number;
  formerTeam: number | undefined;
  source: Junction;
  ways: Way[];
}

/** A priority whose ties need more arcs than this, some 200 MB of them, is left as it stands. */
const MAX_TIE_ARCS = 2_000_000;

/**
 * The assignment of aircraft to positions as a flow. With a ladder for each pool it has an arc for each batch and pool,
 * where the assignment matrix has an entry for each aircraft, team and position.
 */
export class QueueNetwork {
  private readonly flow = new FlowNetwork();
  readonly batches: Batch[];
  private readonly pools: number[][];
  private readonly ladders: Rung[][];
  private readonly outlets: Arc[];
  private readonly priorities: number[];

  /** @param formerTeams each aircraft's team in the plan to start from, if it has one */
  constructor(model: Model, priorities: number[], formerTeams: (number | undefined)[]) {
    this.priorities = priorities;
    const sink = new Junction();
    this.flow.supply(sink, -priorities.length);
    const { pools, groups, capacities } = poolTeams(model, new Set(formerTeams));
    this.pools = pools;
    const positions = usefulPositions({ groups, capacities }, priorities);
    this.outlets = positions.map(() => this.flow.connect(new Junction(), sink));
    this.ladders = positions.map((own, pool) => this.buildLadder(own, pool));
    const rungAt = positions.map((own) => new Map(own.map((position, rung) => [position, rung])));

    this.batches = groups.flatMap((group) => {
      const allowed = group.teams.filter((pool) => capacities[pool] > 0);
      const lastPosition = Math.max(...allowed.map((pool) => capacities[pool]));
      const alike = groupBy(group.aircraft, (one) => `${priorities[one]} ${formerTeams[one]}`);
      return Array.from(alike.values(), (aircraft) => {
        const priority = priorities[aircraft[0]];
        const source = new Junction();
        this.flow.supply(source, aircraft.length);
        const ways = allowed.map((pool) => {
          const entry = Math.min(priority, capacities[pool]);
          const rung = rungAt[pool].get(entry) as number;
          // What every pool would cost alike is left out.
          const cost = Math.min(priority, lastPosition) - entry;
          return { arc: this.flow.connect(source, this.ladders[pool][rung].junction, cost), pool, rung };
        });
        return { aircraft, priority, formerTeam: formerTeams[aircraft[0]], source, ways };
      });
    });
  }

  /** States the next objective: the least sum of these batches' positions. They leave the ladders, for arcs to the seats. */
  preferEarly(batches: Batch[]): void {
    const choices: { pool: number; rungs: number[] }[][] = [];
    const positions = new Set<number>();
    let arcs = 0;
    for (const { ways } of batches) {
      const own = ways.filter(({ arc }) => arc.open).map((way) => ({ pool: way.pool, rungs: this.reachable(way) }));
      for (const { pool, rungs } of own) for (const rung of rungs) positions.add(this.ladders[pool][rung].position);
      arcs += sum(own, ({ rungs }) => rungs.length);
      if (arcs > MAX_TIE_ARCS) return;
      choices.push(own);
    }
    if (positions.size === 1) return;
    for (const [index, batch] of batches.entries()) {
      for (const { arc } of batch.ways) if (arc.open) this.flow.remove(arc);
      batch.ways = choices[index].flatMap(({ pool, rungs }) =>
        rungs.map((rung) => {
          const { seat, position } = this.ladders[pool][rung];
          return { arc: this.flow.connect(batch.source, seat.from, position), pool, rung };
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
      for (const above of range(this.ladders[pool].length - mean)) this.flow.connect(from, to, 2 * above + 1, teams);
    }
  }

  /** States the next objective: the fewest aircraft that change their team. */
  preferFormerTeams(): void {
    for (const { ways, formerTeam } of this.batches) {
      if (formerTeam === undefined) continue;
      for (const { arc, pool } of ways) if (arc.open && this.pools[pool][0] !== formerTeam) this.flow.charge(arc, 1);
    }
  }

  /** Routes the objective last stated and keeps only its optima. @returns false if it was interrupted */
  settle(interrupted: () => boolean): boolean {
    if (!this.flow.route(interrupted)) return false;
    this.flow.lockIn();
    return true;
  }

  /** The ordered queues of a settled flow. Of aircraft that are alike, those with the least `turn` go first. */
  queues(turn: number[]): Workload[] {
    const workloads = this.ladders.map((ladder) => ({
      aircraft: [] as number[],
      positions: ladder.flatMap(({ seat, position }) => Array<number>(seat.flow).fill(position)),
    }));
    // A batch's first aircraft stands for all of it until the positions are known.
    for (const { aircraft, ways } of this.batches) {
      for (const { arc, pool } of ways) for (let n = 0; n < arc.flow; n++) workloads[pool].aircraft.push(aircraft[0]);
    }
    for (const { aircraft } of workloads) aircraft.sort((a, b) => turn[a] - turn[b]);
    const queues = inPriorityOrder(workloads, this.priorities);
    const seats = queues.flatMap((queue) => queue.positions.map((position, place) => ({ queue, place, position })));
    seats.sort((a, b) => a.position - b.position);
    const seatsOf = groupBy(seats, ({ queue, place }) => queue.aircraft[place]);
    for (const { aircraft } of this.batches) {
      const inTurn = aircraft.toSorted((a, b) => turn[a] - turn[b]);
      for (const [index, { queue, place }] of (seatsOf.get(aircraft[0]) ?? []).entries()) {
        queue.aircraft[place] = inTurn[index];
      }
    }
    return dealOut(this.pools, queues);
  }

  private buildLadder(positions: number[], pool: number): Rung[] {
    const ladder = positions.map((position): Rung => {
      const junction = new Junction();
      const seat = this.flow.connect(new Junction(), this.outlets[pool].from, 0, this.pools[pool].length);
      return { position, junction, seat, exit: this.flow.connect(junction, seat.from) };
    });
    for (let rung = 1; rung < ladder.length; rung++) {
      const [low, high] = [ladder[rung - 1], ladder[rung]];
      low.later = this.flow.connect(low.junction, high.junction, high.position - low.position);
      high.earlier = this.flow.connect(high.junction, low.junction, high.position - low.position);
    }
    return ladder;
  }

  /** The rungs whose seats can be taken, in an optimum so far, by aircraft that enter this way. */
  private reachable({ pool, rung }: Way): number[] {
    const ladder = this.ladders[pool];
    let [first, last] = [rung, rung];
    while (ladder[first].earlier?.open) first--;
    while (ladder[last].later?.open) last++;
    const rungs: number[] = [];
    for (let next = first; next <= last; next++) if (ladder[next].exit.open) rungs.push(next);
    return rungs;
  }
}
