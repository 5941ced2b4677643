import { range, sum } from "../../../common/lists.ts";
import type { Model } from "../model/index.ts";
import { positionRange, usefulPositions, type Workload } from "../model/rounds.ts";

/** More variables than this would take over 100 MB, and no enumeration of them would end. */
export const MAX_VARIABLES = 2_000_000;

/**
 * The paper's canonical form (4)-(6): a 0/1 variable for each aircraft, team and position. Constraint q < `aircraft` is
 * the equality of aircraft q; each later one is the inequality of a cell, which is one position of one team.
 */
export interface Program {
  aircraft: number;
  teams: number;
  cells: { team: number; position: number }[];
  /** Of each variable. Variables are numbered by falling cost, which is the order of branching. */
  cost: Int32Array;
  equality: Int32Array;
  inequality: Int32Array;
  /** The variables of each constraint. */
  members: number[][];
  /** A plan costs this, plus the cost of its variables at 1, plus the `emptyCost` of each cell that it leaves empty. */
  constant: number;
  /** By constraint; 0 for an equality. */
  emptyCost: Int32Array;
}

/**
 * @param multipliers by team and useful position, none negative. With them the costs are reduced as in the Hungarian
 * method: a cell's multiplier is added to its variables, and each aircraft's least cost is taken off its own. Every
 * plan costs what it did, but the estimate of a subset is higher.
 * @returns undefined if it would have more than `MAX_VARIABLES`
 */
export function buildProgram(model: Model, priorities: number[], multipliers?: number[][]): Program | undefined {
  const positions = usefulPositions(model, priorities);
  const size = sum(model.groups, ({ aircraft, teams }) => aircraft.length * sum(teams, (t) => positions[t].length));
  if (size > MAX_VARIABLES) return undefined;
  const aircraft = priorities.length;
  const cells: Program["cells"] = [];
  const cellsOf = positions.map((own, team) => own.map((position) => cells.push({ team, position }) - 1));

  const multiplierOf = multipliers?.flat() ?? cells.map(() => 0);
  let constant = -sum(multiplierOf);

  // Each key holds a variable's cost, aircraft and cell, so that one numeric sort puts the costliest first.
  const pairs = aircraft * cells.length;
  const keys = new Float64Array(size);
  let next = 0;
  for (const group of model.groups) {
    for (const one of group.aircraft) {
      const allowed = group.teams.flatMap((team) => {
        const [first, last] = positionRange(model, team, one);
        return cellsOf[team].filter((cell) => first <= cells[cell].position && cells[cell].position <= last);
      });
      const costs = allowed.map((cell) => Math.abs(cells[cell].position - priorities[one]) + multiplierOf[cell]);
      const least = multipliers && costs.length > 0 ? costs.reduce((a, b) => Math.min(a, b)) : 0;
      constant += least;
      for (const [index, cell] of allowed.entries()) {
        keys[next++] = one * cells.length + cell - (costs[index] - least) * pairs;
      }
    }
  }
  keys.subarray(0, next).sort();

  const [cost, equality, inequality] = range(3).map(() => new Int32Array(next));
  const members = range(aircraft + cells.length).map((): number[] => []);
  for (let variable = 0; variable < next; variable++) {
    cost[variable] = -Math.floor(keys[variable] / pairs);
    const pair = keys[variable] + cost[variable] * pairs;
    equality[variable] = Math.floor(pair / cells.length);
    inequality[variable] = aircraft + (pair % cells.length);
    members[equality[variable]].push(variable);
    members[inequality[variable]].push(variable);
  }
  const emptyCost = new Int32Array(members.length);
  emptyCost.set(multiplierOf, aircraft);
  return { aircraft, teams: positions.length, cells, cost, equality, inequality, members, constant, emptyCost };
}

/** What each team does when these variables are 1. */
export function workloadsOf(program: Program, ones: number[]): Workload[] {
  const workloads = range(program.teams).map((): Workload => ({ aircraft: [], positions: [] }));
  for (const variable of ones) {
    const { team, position } = program.cells[program.inequality[variable] - program.aircraft];
    workloads[team].aircraft.push(program.equality[variable]);
    workloads[team].positions.push(position);
  }
  return workloads;
}
