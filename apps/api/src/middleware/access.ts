import { checkKey, type Store } from "@airside/store";
import type { KeyCheck } from "@airside/store/keys";
import type { MiddlewareHandler } from "hono";
import pTimeout from "p-timeout";
import { Problem } from "../problem.ts";
import type { ApiContext, ApiEnv } from "../route.ts";
import { RateLimit } from "./rate-limit.ts";

/** A Postgres that is frozen or cut off refuses nothing; it is only silent. */
const DATABASE_PATIENCE_MS = 5000;
const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i;

/** Whether a host's name or address, without a port, means this machine. */
export function isLoopback(hostname: string): boolean {
  return LOOPBACK.test(hostname);
}

/** Whether the request is addressed to this machine by name, and no other site's page has sent it. */
function isLocal(c: ApiContext): boolean {
  const host = c.req.header("Host") ?? new URL(c.req.url).host;
  const origin = c.req.header("Origin");
  return isLoopback(host.replace(/:\d+$/, "")) && (origin === undefined || origin.replace(/^https?:\/\//, "") === host);
}

/** Looks the request's key up; no answer is cached, so a new or revoked key counts at once. */
export async function lookUpKey(c: ApiContext, store: Store): Promise<KeyCheck> {
  const secret = /^Bearer +(\S+)$/i.exec(c.req.header("Authorization") ?? "")?.[1] ?? c.req.header("X-API-Key");
  const checking = store.ready().then(() => checkKey(store.db, secret));
  return pTimeout(checking, {
    milliseconds: DATABASE_PATIENCE_MS,
    message: "Postgres gave no answer before the timeout.",
  });
}

function refuseStranger(): never {
  throw new Problem(
    403,
    "Until it has a key, this service answers only localhost and its own pages. Run `airside keys create`.",
  );
}

/** For the routes that hold data: a key once any exists, a local caller until then, and a limit on the rate. */
export function guardData(store: Store): MiddlewareHandler<ApiEnv> {
  const { requestsPerSecond } = store.config;
  const rate = new RateLimit(requestsPerSecond);
  return async (c, next) => {
    const { required, key } = await lookUpKey(c, store);
    if (!required && !isLocal(c)) refuseStranger();
    if (!rate.admits(key?.id ?? "")) throw new Problem(429, `The limit is ${requestsPerSecond} requests a second.`);
    if (required && !key) throw new Problem(401, 'This needs a valid key, sent as "Authorization: Bearer KEY".');
    if (key) c.set("log", c.var.log.child({ keyId: key.id }));
    const reads = c.req.method === "GET" || c.req.method === "HEAD" || c.req.path === "/v1/evaluate";
    if (key?.access === "read-only" && !reads) throw new Problem(403, "This key is read-only.");
    await next();
  };
}

/** For pages, which need no key themselves. */
export function guardPages(store: Store): MiddlewareHandler<ApiEnv> {
  return async (c, next) => {
    if (!isLocal(c) && !(await lookUpKey(c, store)).required) refuseStranger();
    await next();
  };
}
