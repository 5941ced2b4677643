export { eventually } from "./eventually.ts";
export { startTestPgBouncer } from "./pgbouncer.ts";
export { createTestDatabase, queryOnce, startTestPostgres } from "./postgres.ts";
export { descendants, stillRunning } from "./processes.ts";
export { hasRedis, startTestRedis } from "./redis.ts";
export { freePort, hasProgram, type TestServer, temporaryDirectory } from "./server.ts";
export { skipLoudly } from "./skip.ts";
