export { type DrainOptions, type DrainSummary, drain } from "./drain.ts";
export { type RunningWorker, startWorker } from "./worker.ts";
