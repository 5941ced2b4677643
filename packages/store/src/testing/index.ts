export { freePort } from "../embedded/free-port.ts";
export { eventually } from "./eventually.ts";
export { createTestDatabase, queryOnce, startTestPostgres } from "./postgres.ts";
export { descendants, stillRunning } from "./processes.ts";
export { hasRedis, startTestRedis } from "./redis.ts";
export { type TestServer, temporaryDirectory } from "./server.ts";
export { skipLoudly } from "./skip.ts";
