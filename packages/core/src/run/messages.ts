import type { MessagePort } from "node:worker_threads";
import type { Settings } from "../options.ts";
import type { Note } from "../result.ts";
import type { Budget } from "./budget.ts";

/** What a search thread is asked to do. */
export interface ThreadTask {
  /** As JSON, unless its kind packs it. Objects take about twice as long to copy. */
  scenario: { kind: string } | string;
  settings: Settings;
  startFrom: object | undefined;
  thread: number;
  /** A port to each other thread. */
  peers: MessagePort[];
  deadline: number;
  stopFlag: Int32Array;
  /** Whether anyone sees a plan before the solve ends. */
  watched?: boolean;
  /** A time at which to stop, which unlike the deadline has no bearing on how the search paces itself. */
  giveUpAt?: number;
}

/** A plan that has passed `evaluate`. */
export interface CheckedPlan {
  objective: number;
  tieBreak: readonly number[];
  metrics: object;
  /** The plan's fields and those that explain it. */
  fields: object;
}

export type ThreadReport =
  | { type: "plan"; plan: CheckedPlan }
  | { type: "bound"; bound: number }
  | { type: "reasons"; reasons: Note[]; proved: boolean }
  | { type: "warning"; warning: Note }
  | { type: "details"; details: object }
  | { type: "ended"; limitReached: Budget["limitReached"] }
  | { type: "failed"; error: Error };
