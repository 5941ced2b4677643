export { createApi } from "./app.ts";
export { answerLambda } from "./lambda.ts";
export { type RunningApi, startApi } from "./server.ts";
