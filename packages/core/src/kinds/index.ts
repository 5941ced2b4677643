import type { KindResult } from "../result.ts";
import { crew } from "./crew/index.ts";
import { fleet } from "./fleet/index.ts";
import type { Kind, SomeKind } from "./kind.ts";
import { maintenance } from "./maintenance/index.ts";
import { makespan } from "./makespan/index.ts";

export { advance } from "./fleet/advance/index.ts";

/** Every kind of problem. A new kind is one folder, and one entry here and in `solvers.ts`. */
export const kinds = { fleet, makespan, maintenance, crew };

export type KindName = keyof typeof kinds;

type TypesOf<Name extends KindName> = Name extends unknown
  ? (typeof kinds)[Name] extends Kind<infer Scenario, infer Plan, infer Metrics, infer Details>
    ? { scenario: Scenario; plan: Plan; metrics: Metrics; result: KindResult<Name, Plan, Metrics, Details> }
    : never
  : never;

export type Scenario<Name extends KindName = KindName> = TypesOf<Name>["scenario"];
export type Plan<Name extends KindName = KindName> = TypesOf<Name>["plan"];
export type Metrics<Name extends KindName = KindName> = TypesOf<Name>["metrics"];
export type Result<Name extends KindName = KindName> = TypesOf<Name>["result"];

export const kindNames = Object.keys(kinds) as KindName[];

/** The kind of a checked scenario. */
export function kindOf(scenario: { kind: string }): SomeKind {
  return kinds[scenario.kind as KindName];
}

export { type ReadyTimes, withReadyTimes } from "./fleet/ready-times.ts";
