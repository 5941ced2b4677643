import { STATUS_CODES } from "node:http";
import { type Fault, InputError } from "@airside/core";
import { isOutage, Refusal, type RefusalCode } from "@airside/store";
import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import type { ContentfulStatusCode } from "hono/utils/http-status";

/** More would help nobody, and could make the answer larger than the request. */
const MAX_LISTED_FAULTS = 1000;

const REFUSAL_STATUS: Record<RefusalCode, ContentfulStatusCode> = {
  notFound: 404,
  noSuchVersion: 404,
  conflict: 409,
  staleVersion: 412,
  keyReused: 422,
  queueFull: 429,
};

/** Throw it to answer with RFC 9457 problem details. `InputError` and `Refusal` become one by themselves. */
export class Problem extends Error {
  readonly status: ContentfulStatusCode;
  readonly errors: Fault[] | undefined;

  constructor(status: ContentfulStatusCode, detail: string, errors?: Fault[]) {
    super(detail);
    this.status = status;
    this.errors = errors ?? (status === 422 ? [{ pointer: "", detail }] : undefined);
  }
}

/** The answer to an error, or undefined if the error is a bug of ours. */
export function toProblem(error: unknown): Problem | undefined {
  if (error instanceof Problem) return error;
  if (error instanceof Refusal) return new Problem(REFUSAL_STATUS[error.code], error.message);
  if (error instanceof HTTPException) return new Problem(error.status, error.message);
  if (error instanceof InputError) {
    const { length } = error.faults;
    const listed = length > MAX_LISTED_FAULTS ? `; the first ${MAX_LISTED_FAULTS} are listed` : "";
    const detail = `The request has ${length === 1 ? "a fault" : `${length} faults`}${listed}.`;
    return new Problem(422, detail, error.faults.slice(0, MAX_LISTED_FAULTS));
  }
  return isOutage(error) ? new Problem(503, "The database is not answering. Try again shortly.") : undefined;
}

/** Answers with the problem, and with the headers that its status calls for. */
export function sendProblem(c: Context, { status, message, errors }: Problem): Response {
  if (status === 429 || status === 503) c.header("Retry-After", "1");
  if (status === 401) c.header("WWW-Authenticate", "Bearer");
  const problem = { type: "about:blank", title: STATUS_CODES[status], status, detail: message, errors };
  return c.body(JSON.stringify(problem), status, { "Content-Type": "application/problem+json" });
}
