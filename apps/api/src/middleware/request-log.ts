import { randomUUID } from "node:crypto";
import type { Logger } from "@airside/store";
import type { MiddlewareHandler } from "hono";
import type { ApiEnv } from "../route.ts";

const REQUEST_ID = /^[\w.=-]{1,128}$/;

/** Gives each request an id and one log line. Headers, queries and bodies are never logged. */
export function requestLog(root: Logger): MiddlewareHandler<ApiEnv> {
  return async (c, next) => {
    const began = performance.now();
    const given = c.req.header("X-Request-Id");
    const requestId = given && REQUEST_ID.test(given) ? given : randomUUID();
    c.set("log", root.child({ requestId }));
    c.header("X-Request-Id", requestId);
    c.header("X-Content-Type-Options", "nosniff");
    await next();
    const { method, path } = c.req;
    const { status } = c.res;
    // Polls would drown out everything else.
    const level = method === "GET" && (status < 400 || status === 409) ? "debug" : "info";
    c.var.log[level]({ method, path, status, milliseconds: Math.round(performance.now() - began) }, "request");
  };
}
