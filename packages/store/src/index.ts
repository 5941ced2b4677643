export { type Config, readConfig } from "./config.ts";
export type { Database } from "./database.ts";
export { isOutage, Refusal, type RefusalCode, rootCause } from "./errors.ts";
export { cancelJob, retryJob } from "./jobs/control.ts";
export { getJob, getJobHistory, getJobScenario, listJobs } from "./jobs/read.ts";
export { getResult } from "./jobs/results.ts";
export { findRepeat, submitJob } from "./jobs/submit.ts";
export { checkKey, createKey, listKeys, revokeKey } from "./keys.ts";
export { createLogger, type Logger } from "./log.ts";
export {
  createScenario,
  deleteScenario,
  getScenario,
  listScenarios,
  listVersions,
  type ScenarioText,
  toScenarioText,
  updateScenario,
} from "./scenarios.ts";
export { createStore, openStore, type Store } from "./store.ts";
