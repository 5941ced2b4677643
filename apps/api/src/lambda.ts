import { handle, type LambdaEvent } from "hono/aws-lambda";
import type { Api } from "./route.ts";

/** Answers an event of API Gateway, of a load balancer or of a function URL. */
export function answerLambda(
  api: Api,
  event: object,
): Promise<{ statusCode: number; body: string; isBase64Encoded: boolean }> {
  return handle(api)(event as LambdaEvent);
}
