import { validate } from "@airside/core/input/validate";
import type { Logger } from "@airside/store";
import type { OpenAPIHono, RouteConfig } from "@hono/zod-openapi";
import type { Context } from "hono";
import { z } from "zod";
import { problemSchema } from "./schemas.ts";

export interface ApiEnv {
  Variables: {
    /** It carries the request's id. */
    log: Logger;
  };
}

export type Api = OpenAPIHono<ApiEnv>;
export type ApiContext = Context<ApiEnv>;
type Answer = RouteConfig["responses"][string];

export function jsonAnswer(description: string, schema: z.ZodType): Answer {
  return { description, content: { "application/json": { schema } } };
}

export function problemAnswer(description: string): Answer {
  return { description, content: { "application/problem+json": { schema: problemSchema } } };
}

export function jsonBody(schema: z.ZodType): NonNullable<NonNullable<RouteConfig["request"]>["body"]> {
  return { required: true, content: { "application/json": { schema } } };
}

export const idParams = z.object({ id: z.string() });

/**
 * Adds a route and its entry in the OpenAPI document. The handler checks its own input with the core's `validate`,
 * so that every fault is worded alike.
 */
export function addRoute(
  api: Api,
  config: RouteConfig,
  handler: (c: ApiContext) => Response | Promise<Response>,
): void {
  const guarded = config.security === undefined;
  const responses = guarded ? { ...config.responses, default: problemAnswer("Any other error") } : config.responses;
  api.openAPIRegistry.registerPath({ ...config, responses });
  api.on(config.method, config.path.replaceAll(/\{(\w+)\}/g, ":$1"), handler);
}

/** The `{id}` of the path. */
export function pathId(c: ApiContext): string {
  return c.req.param("id") ?? "";
}

/** @throws InputError whose pointers name the parameters at fault */
export function readQuery<Query>(c: ApiContext, schema: z.ZodType<Query>): Query {
  return validate(schema, { ...c.req.query() });
}

/** Sends text that is JSON already. */
export function sendJsonText(c: ApiContext, json: string): Response {
  return c.body(json, 200, { "Content-Type": "application/json" });
}
