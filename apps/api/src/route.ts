// A route is declared once, and that gives both its handler and its entry in the OpenAPI document.

import { problemSchema } from "@airside/client/schemas";
import { validate } from "@airside/core/input/validate";
import type { Logger } from "@airside/store";
import type { OpenAPIHono, RouteConfig } from "@hono/zod-openapi";
import type { Context } from "hono";
import { z } from "zod";

export interface ApiEnv {
  Variables: {
    /** It carries the request's id. */
    log: Logger;
  };
}

export type Api = OpenAPIHono<ApiEnv>;
export type ApiContext = Context<ApiEnv>;

/** How the OpenAPI document describes an answer. */
export type Answer = RouteConfig["responses"][string];
/** How it describes a body. */
export type RequestBody = NonNullable<NonNullable<RouteConfig["request"]>["body"]>;

type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

interface Route<Query> {
  operationId: string;
  summary: string;
  /** It answers without a key. This only describes it: app.ts places the guards. */
  open?: boolean;
  /** The path's parameters, unless it has none or only `{id}`. */
  params?: z.ZodObject;
  query?: z.ZodObject & z.ZodType<Query>;
  headers?: z.ZodObject;
  body?: RequestBody;
  /** By status. A plain string describes an answer of problem details. */
  responses: Record<number, Answer | string>;
  /** Gets the path's `{id}` and the checked query. It checks the rest itself, since a large body goes to a thread. */
  handle(c: ApiContext, request: { id: string; query: Query }): Response | Promise<Response>;
}

const idParams = z.object({ id: z.string() });

/** Describes an answer in JSON. */
export function jsonAnswer(description: string, schema: z.ZodType): Answer {
  return { description, content: { "application/json": { schema } } };
}

/** Describes a required body in JSON. */
export function jsonBody(schema: z.ZodType): RequestBody {
  return { required: true, content: { "application/json": { schema } } };
}

function problemAnswer(description: string): Answer {
  return { description, content: { "application/problem+json": { schema: problemSchema } } };
}

function describe<Query>(path: string, route: Route<Query>): Partial<RouteConfig> & Pick<RouteConfig, "responses"> {
  const { operationId, summary, open, query, headers, body } = route;
  const params = route.params ?? (path.includes("{id}") ? idParams : undefined);
  const answers = Object.entries(open ? route.responses : { ...route.responses, default: "Any other error" });
  return {
    operationId,
    summary,
    ...(open && { security: [] }),
    request: { params, query, headers, body },
    responses: Object.fromEntries(
      answers.map(([status, answer]) => [status, typeof answer === "string" ? problemAnswer(answer) : answer]),
    ),
  };
}

/** @returns a function that adds a route, such as "GET /v1/jobs/{id}", under one heading of the document */
export function routeGroup(api: Api, tag: string): <Query>(line: `${Method} /${string}`, route: Route<Query>) => void {
  return <Query>(line: string, route: Route<Query>) => {
    const [name, path] = line.split(" ");
    const method = name.toLowerCase() as Lowercase<Method>;
    api.openAPIRegistry.registerPath({ ...describe(path, route), method, path, tags: [tag] });
    api.on(method, path.replaceAll(/\{(\w+)\}/g, ":$1"), (c) => {
      // The core's `validate`, and not the library's, so that every fault is worded alike.
      const query = route.query && validate<Query>(route.query, { ...c.req.query() });
      return route.handle(c, { id: c.req.param("id") ?? "", query: query as Query });
    });
  };
}
