import { groupBy, range, sum } from "../../common/lists.ts";
import { type Arc, FlowNetwork, Junction } from "../flow.ts";
import type { Model } from "../model.ts";
import { inPriorityOrder, usefulPositions, type Workload } from "./rounds.ts";

/** One position of a team's ladder. Aircraft enter at their priority, and pay for each step to the seat that they take. */
interface Rung {
  position: number;
  junction: Junction;
  /** Leads to the seat. */
  exit: Arc;
  /** Leaves the seat; it carries one aircraft at most. */
  seat: Arc;
  later?: Arc;
  earlier?: Arc;
}

/** An arc by which a batch reaches a team, and the rung at which it does. */
interface Way {
  arc: Arc;
  team: number;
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
 * The assignment of aircraft to positions as a flow. With a ladder for each team it has an arc for each batch and team,
 * where the assignment matrix has an entry for each aircraft, team and position.
 */
export class QueueNetwork {
  readonly flow = new FlowNetwork();
  readonly batches: Batch[];
  private readonly ladders: Rung[][];
  private readonly outlets: Arc[];
  private readonly priorities: number[];

  /** @param formerTeams each aircraft's team in the plan to start from, if it has one */
  constructor(model: Model, priorities: number[], formerTeams: (number | undefined)[]) {
    this.priorities = priorities;
    const sink = new Junction();
    this.flow.supply(sink, -priorities.length);
    const positions = usefulPositions(model, priorities);
    this.outlets = positions.map(() => this.flow.connect(new Junction(), sink));
    this.ladders = positions.map((own, team) => this.buildLadder(own, this.outlets[team].from));
    const rungAt = positions.map((own) => new Map(own.map((position, rung) => [position, rung])));

    this.batches = model.groups.flatMap((group) => {
      const teams = group.teams.filter((team) => model.capacities[team] > 0);
      const lastPosition = Math.max(...teams.map((team) => model.capacities[team]));
      const alike = groupBy(group.aircraft, (one) => `${priorities[one]} ${formerTeams[one]}`);
      return Array.from(alike.values(), (aircraft) => {
        const priority = priorities[aircraft[0]];
        const source = new Junction();
        this.flow.supply(source, aircraft.length);
        const ways = teams.map((team) => {
          const entry = Math.min(priority, model.capacities[team]);
          const rung = rungAt[team].get(entry) as number;
          // What every team would cost alike is left out.
          const cost = Math.min(priority, lastPosition) - entry;
          return { arc: this.flow.connect(source, this.ladders[team][rung].junction, cost), team, rung };
        });
        return { aircraft, priority, formerTeam: formerTeams[aircraft[0]], source, ways };
      });
    });
  }

  /** States the next objective: the least sum of these batches' positions. They leave the ladders, for arcs to the seats. */
  preferEarly(batches: Batch[]): void {
    const choices: { team: number; rungs: number[] }[][] = [];
    const positions = new Set<number>();
    let arcs = 0;
    for (const { ways } of batches) {
      const own = ways.filter(({ arc }) => arc.open).map((way) => ({ team: way.team, rungs: this.reachable(way) }));
      for (const { team, rungs } of own) for (const rung of rungs) positions.add(this.ladders[team][rung].position);
      arcs += sum(own, ({ rungs }) => rungs.length);
      if (arcs > MAX_TIE_ARCS) return;
      choices.push(own);
    }
    if (positions.size === 1) return;
    for (const [index, batch] of batches.entries()) {
      for (const { arc } of batch.ways) if (arc.open) this.flow.remove(arc);
      batch.ways = choices[index].flatMap(({ team, rungs }) =>
        rungs.map((rung) => {
          const { seat, position } = this.ladders[team][rung];
          return { arc: this.flow.connect(batch.source, seat.from, position), team, rung };
        }),
      );
    }
  }

  /** States the next objective: the least sum of the squared lengths of the queues. */
  preferEvenQueues(): void {
    for (const [team, outlet] of this.outlets.entries()) {
      if (!outlet.open) continue;
      this.flow.remove(outlet);
      for (const length of range(this.ladders[team].length)) this.flow.connect(outlet.from, outlet.to, length, 1);
    }
  }

  /** States the next objective: the fewest aircraft that change their team. */
  preferFormerTeams(): void {
    for (const { ways, formerTeam } of this.batches) {
      if (formerTeam === undefined) continue;
      for (const { arc, team } of ways) if (arc.open && team !== formerTeam) this.flow.charge(arc, 1);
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
      positions: ladder.filter(({ seat }) => seat.flow > 0).map(({ position }) => position),
    }));
    // A batch's first aircraft stands for all of it until the positions are known.
    for (const { aircraft, ways } of this.batches) {
      for (const { arc, team } of ways) for (let n = 0; n < arc.flow; n++) workloads[team].aircraft.push(aircraft[0]);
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
    return queues;
  }

  private buildLadder(positions: number[], team: Junction): Rung[] {
    const ladder = positions.map((position): Rung => {
      const junction = new Junction();
      const seat = this.flow.connect(new Junction(), team, 0, 1);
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
  private reachable({ team, rung }: Way): number[] {
    const ladder = this.ladders[team];
    let [first, last] = [rung, rung];
    while (ladder[first].earlier?.open) first--;
    while (ladder[last].later?.open) last++;
    const rungs: number[] = [];
    for (let next = first; next <= last; next++) if (ladder[next].exit.open) rungs.push(next);
    return rungs;
  }
}
