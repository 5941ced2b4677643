import type { z } from "zod";
import type { Fault } from "../input/faults.ts";
import type { Options, Settings } from "../options.ts";
import type { KindResult, Note, Scoring } from "../result.ts";
import type { Budget } from "../run/budget.ts";
import type { KindTables } from "../tables/table.ts";

/** What a search gets, and how it reports. A search runs once in each search thread. */
export interface SearchContext<Plan, Details = object> {
  readonly settings: Settings;
  /** This thread's number, from 0. */
  readonly thread: number;
  readonly threads: number;
  readonly budget: Budget;
  /** A plan to start from. It has the right shape but may be for an older version of the scenario. */
  readonly startFrom: Plan | undefined;
  /**
   * Announces this thread's best plan so far. Cheap, since `build` is called only now and then, from `offer`, `flush`
   * or `budget.exhausted`; so it must read state that stays valid until the next offer.
   * Of plans that are equal in the objective and the kind's `tieBreak`, the one with the least `tieBreak` is the result.
   */
  offer(build: () => Plan, tieBreak?: readonly number[]): void;
  /** Publishes a waiting offer now; for use before a long call that cannot poll the budget. */
  flush(): void;
  /** Announces that no valid plan scores less than `bound`. */
  proveBound(bound: number): void;
  /** Announces that no valid plan exists, and ends the solve. */
  proveInfeasible(reasons: Note[]): void;
  /** What stands in the way, shown if the solve ends with neither a plan nor a proof. */
  explainFailure(reasons: Note[]): void;
  warn(warning: Note): void;
  /** Adds result fields that only the search knows. */
  annotate(details: Partial<Details>): void;
  /** Ends the solve in all threads, because nothing is left to gain. */
  finish(): void;
  /** Sends a structured-cloneable message to every other thread. */
  broadcast(message: unknown): void;
  /** The other threads' messages since the last call, each thread's oldest first. Never waits. */
  receive<Message>(): Message[];
}

/** The rules of a kind whose scheduled runs each plan one month, going on from that month's last plan. */
export interface MonthlyRuns<Scenario, Plan> {
  /** The price of changing the last plan, where a schedule sets none. */
  readonly defaultMoveCost: number;
  /** The scenario with a schedule's settings in place of its own. */
  withSettings(
    scenario: Scenario,
    month: string | undefined,
    moveCost: number | undefined,
    maxMoves?: number,
  ): Scenario;
  monthOf(scenario: Scenario): string | undefined;
  /** Says so if the month has nothing to plan. */
  whyEmpty(scenario: Scenario): string | undefined;
  /** All that bears on the month's plan. While it stays the same, so does the plan. */
  monthData(scenario: Scenario): object;
  /** The scenario as the last plan left it. */
  continueFrom(scenario: Scenario, plan: Plan): Scenario;
}

/** The part of a kind that a search thread needs. It leaves out the schemas, which take as long to load as a small solve. */
export interface Solver<Scenario, Plan, Metrics, Details> {
  /** What a user should know about a valid scenario. */
  warnings?(scenario: Scenario): Note[];
  /** Scores any plan from scratch. Shares no code with the searches' incremental scoring. */
  evaluate(scenario: Scenario, plan: Plan): Scoring<Metrics>;
  /** What decides between plans with equal objectives, in order; less is better. See `run/ranking.ts`. */
  tieBreak?(metrics: Metrics): readonly number[];
  /** Whether an objective can be below 0. If not, no bound below 0 is reported. */
  readonly negativeObjectives?: boolean;
  search(scenario: Scenario, context: SearchContext<Plan, Details>): void | Promise<void>;
  /** Result fields that explain a valid plan. They replace plan fields of the same name; `warnings` are added. */
  describe?(
    scenario: Scenario,
    plan: Plan,
    startFrom: Plan | undefined,
  ): Partial<Plan & Details & { warnings: Note[] }>;
}

/** One kind of problem. Each lives in a folder of its own and is listed in `kinds/index.ts` and `kinds/solvers.ts`. */
export interface Kind<Scenario extends { kind: string }, Plan, Metrics, Details>
  extends Solver<Scenario, Plan, Metrics, Details> {
  readonly name: Scenario["kind"];
  /** Includes "auto". */
  readonly algorithms: readonly string[];
  readonly scenarioSchema: z.ZodType<Scenario>;
  /** Ignores unknown fields, so that a whole result passes as a plan. */
  readonly planSchema: z.ZodType<Plan> & Pick<z.ZodObject, "shape">;
  readonly metricsSchema: z.ZodType<Metrics>;
  /** The result's fields beyond the plan and the metrics. */
  readonly detailsSchema: z.ZodType<Details> & Pick<z.ZodObject, "shape">;
  /** Faults that span fields. */
  check(scenario: Scenario): Fault[];
  /** Options that do not suit this scenario, with pointers into the options. */
  checkOptions?(scenario: Scenario, options: Options): Fault[];
  /** How many threads are of use, at most; the `threads` option caps it. */
  usefulThreads(scenario: Scenario, settings: Settings): number;
  /** The scenario in a form that is quicker to pass to the search threads. The solver must read both forms. */
  pack?(scenario: Scenario): { kind: string };
  /**
   * For how many seconds a solve that would use every core leaves one to V8's compiler and collector. Each thread compiles the search
   * anew, so a second one slows a solve that ends about as soon as its code is warm.
   */
  headStartSeconds?(scenario: Scenario): number;
  /** Without it, each run of a schedule solves the scenario as it is stored. */
  readonly monthlyRuns?: MonthlyRuns<Scenario, Plan>;
  /** The lines of a result's summary that are particular to this kind. Called only when there is a plan. */
  summarize(scenario: Scenario, result: KindResult<Scenario["kind"], Plan, Metrics, Details>): string[];
  /** Loads what its scenarios and plans look like as tables, which a solve never needs. */
  tables(): Promise<KindTables<Scenario, Plan, Details>>;
}

/** A kind with its types forgotten, for code that treats all kinds alike. */
export type SomeKind = Kind<{ kind: string }, object, object, object>;
