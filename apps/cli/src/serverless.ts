// `airside/serverless`: the service for hosts that run a function and may freeze or drop it between calls.
// Settings come from the environment, where DATABASE_URL is required. Nothing connects before the first call.
import { answerLambda, createApi } from "@airside/api";
import { createStore, readConfig, type Store } from "@airside/store";

/** What API Gateway, a load balancer or a function URL expects back. */
export interface LambdaAnswer {
  statusCode: number;
  body: string;
  isBase64Encoded: boolean;
  headers?: Record<string, string>;
  multiValueHeaders?: Record<string, string[]>;
}

let store: Store | undefined;
let api: ReturnType<typeof createApi> | undefined;

function sharedStore(): Store {
  store ??= createStore(readConfig());
  return store;
}

function sharedApi(): ReturnType<typeof createApi> {
  api ??= createApi(sharedStore());
  return api;
}

/** The API as a fetch handler. */
export async function fetch(request: Request): Promise<Response> {
  return sharedApi().fetch(request);
}

/** The API as an AWS Lambda handler. */
export async function handler(event: object): Promise<LambdaAnswer> {
  return answerLambda(sharedApi(), event);
}

/** `airside worker --drain` as an AWS Lambda handler. It hands back its jobs before the function's time is up. */
export async function drainHandler(
  _event: unknown,
  context: { getRemainingTimeInMillis(): number },
): Promise<{ started: number; emptied: boolean }> {
  const deadline = Date.now() + context.getRemainingTimeInMillis();
  const { drain } = await import("@airside/worker");
  await sharedStore().ready();
  return drain(sharedStore(), { deadline });
}

export default { fetch };
