import type { Fault } from "@airside/core";
import { ApiError, ConnectionError } from "./errors.ts";
import { pause } from "./pause.ts";

const FIRST_BACKOFF_MS = 100;
const LONGEST_BACKOFF_MS = 3000;

export interface ClientOptions {
  /** Default: http://127.0.0.1:3000. It may end in a path, for a service behind a proxy. */
  url?: string;
  apiKey?: string;
  /** For how long a request is tried again while the service is away or busy. Default 60; 0 never retries. */
  retrySeconds?: number;
  /** How long one try may take. Default 60. */
  timeoutSeconds?: number;
  /** In place of the global one. */
  fetch?: typeof fetch;
}

export interface RequestOptions {
  /** Sent as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
  /** Whether sending it twice does no harm. Default: true for GET. */
  repeatable?: boolean;
}

/** The outcome of one try. */
type Attempt = { value: unknown } | { error: Error; retry: boolean; afterMs?: number };

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function interpret(url: URL, response: Response, text: string, repeatable: boolean): Attempt {
  const { ok, status, statusText, headers } = response;
  const value = parseJson(text);
  if (ok && (value !== undefined || status === 204)) return { value };
  const problem = (value ?? {}) as { title?: string; detail?: string; errors?: Fault[] };
  const unexpected = `${url.origin} answered ${status} ${statusText}, but not as Airside does.`;
  const faults = Array.isArray(problem.errors) ? problem.errors : [];
  return {
    error: new ApiError(status, problem.detail ?? problem.title ?? unexpected, faults),
    // A 429 was turned away at the door. After the others, the service may or may not have acted.
    retry: status === 429 || (repeatable && [502, 503, 504].includes(status)),
    afterMs: 1000 * Number(headers.get("retry-after")) || undefined,
  };
}

function noAnswer(url: URL, error: Error): ConnectionError {
  const cause = error.cause as { message?: string; code?: string } | undefined;
  const reason = cause?.message || cause?.code || error.message;
  return new ConnectionError(`No answer from Airside at ${url.origin} (${reason}).`, { cause: error });
}

/** Sends a request and parses the answer. It tries again only where that cannot do a thing twice. */
export async function send(
  client: ClientOptions,
  method: string,
  path: string,
  options: RequestOptions,
): Promise<unknown> {
  const { url: base = "http://127.0.0.1:3000", apiKey, retrySeconds = 60, timeoutSeconds = 60 } = client;
  const { signal, repeatable = method === "GET" } = options;
  const url = new URL(base.replace(/\/+$/, "") + path);
  const body = JSON.stringify(options.body);
  const headers = new Headers({ accept: "application/json", ...options.headers });
  if (body !== undefined) headers.set("content-type", "application/json");
  if (apiKey) headers.set("authorization", `Bearer ${apiKey}`);

  async function attempt(): Promise<Attempt> {
    const timeout = AbortSignal.timeout(Math.ceil(1000 * timeoutSeconds));
    try {
      const either = signal ? AbortSignal.any([signal, timeout]) : timeout;
      const response = await (client.fetch ?? fetch)(url, { method, headers, body, signal: either });
      return interpret(url, response, await response.text(), repeatable);
    } catch (error) {
      signal?.throwIfAborted();
      // Reading `timeout` here also keeps it alive: Node 20 collects a signal that only `any` refers to.
      return { error: noAnswer(url, timeout.aborted ? timeout.reason : error), retry: repeatable };
    }
  }

  let giveUpAt: number | undefined;
  for (let backoff = FIRST_BACKOFF_MS; ; backoff = Math.min(2 * backoff, LONGEST_BACKOFF_MS)) {
    const outcome = await attempt();
    if ("value" in outcome) return outcome.value;
    giveUpAt ??= Date.now() + 1000 * retrySeconds;
    const delay = (outcome.afterMs ?? 0) + backoff * (0.5 + Math.random() / 2);
    if (!outcome.retry || Date.now() + delay > giveUpAt) throw outcome.error;
    await pause(delay, signal);
  }
}
