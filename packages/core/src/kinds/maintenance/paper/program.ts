import { range, sum } from "../../../common/lists.ts";
import type { Model } from "../model/index.ts";
import { usefulPositions, type Workload } from "../model/rounds.ts";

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
}

/** @returns undefined if it would have more than `MAX_VARIABLES` */
export function buildProgram(model: Model, priorities: number[]): Program | undefined {
  const positions = usefulPositions(model, priorities);
  const size = sum(model.groups, ({ aircraft, teams }) => aircraft.length * sum(teams, (t) => positions[t].length));
  if (size > MAX_VARIABLES) return undefined;
  const aircraft = priorities.length;
  const cells: Program["cells"] = [];
  const cellsOf = positions.map((own, team) => own.map((position) => cells.push({ team, position }) - 1));

  // Each key holds a variable's cost, aircraft and cell, so that one numeric sort puts the costliest first.
  const pairs = aircraft * cells.length;
  const keys = new Float64Array(size);
  let next = 0;
  for (const group of model.groups) {
    for (const cell of group.teams.flatMap((team) => cellsOf[team])) {
      for (const one of group.aircraft) {
        keys[next++] = one * cells.length + cell - Math.abs(cells[cell].position - priorities[one]) * pairs;
      }
    }
  }
  keys.sort();

  const [cost, equality, inequality] = range(3).map(() => new Int32Array(size));
  const members = range(aircraft + cells.length).map((): number[] => []);
  for (let variable = 0; variable < size; variable++) {
    cost[variable] = -Math.floor(keys[variable] / pairs);
    const pair = keys[variable] + cost[variable] * pairs;
    equality[variable] = Math.floor(pair / cells.length);
    inequality[variable] = aircraft + (pair % cells.length);
    members[equality[variable]].push(variable);
    members[inequality[variable]].push(variable);
  }
  return { aircraft, teams: positions.length, cells, cost, equality, inequality, members };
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
