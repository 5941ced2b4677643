export { evaluate } from "./evaluate.ts";
export { type Fault, InputError } from "./input/faults.ts";
export {
  advance,
  type KindName,
  kindNames,
  type Metrics,
  type Plan,
  type ReadyTimes,
  type Result,
  type Scenario,
  withReadyTimes,
} from "./kinds/index.ts";
export type { Options } from "./options.ts";
export { parseOptions, parsePlan, parseScenario } from "./parse.ts";
export type { Evaluation, Note } from "./result.ts";
export { type Progress, type SolveHooks, solve } from "./solve.ts";
export { summarize } from "./summary.ts";
