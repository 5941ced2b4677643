export { type DrainOptions, type DrainSummary, drain } from "./drain.ts";
export { startWorker } from "./worker.ts";
