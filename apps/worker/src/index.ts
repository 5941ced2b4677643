export { type DrainOptions, type DrainSummary, drain, type RunningWorker, startWorker } from "./worker.ts";
