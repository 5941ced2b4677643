export { createApi } from "./app.ts";
export { type RunningApi, startApi } from "./server.ts";
