import { DrizzleQueryError } from "drizzle-orm";

export type RefusalCode = "notFound" | "noSuchVersion" | "conflict" | "staleVersion" | "keyReused" | "queueFull";

/** A request that the stored state does not allow. The message is for the user. */
export class Refusal extends Error {
  override readonly name = "Refusal";
  readonly code: RefusalCode;

  constructor(code: RefusalCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** Names the setting at fault, but not its value, which holds a password. */
export class UnusablePostgresError extends Error {
  constructor(cause: unknown) {
    super(`Cannot use the Postgres at DATABASE_URL: ${rootCause(cause).message}`, { cause: rootCause(cause) });
  }
}

/** The driver's own error. Drizzle's wrapper quotes the query's parameters, which must not reach a log. */
export function rootCause(error: unknown): Error & { code?: string } {
  const cause = error instanceof DrizzleQueryError || error instanceof UnusablePostgresError ? error.cause : error;
  if (cause instanceof AggregateError) return rootCause(cause.errors[0]);
  return cause instanceof Error ? cause : new Error(String(cause));
}

/** Socket errors, and the SQLSTATEs of lost connections, exhausted resources, shutdown and a read-only standby. */
const OUTAGE_CODE = /^(E[A-Z_]+|08...|53...|57...|25006|25P03)$/;
/** The driver gives these no code. */
const OUTAGE_MESSAGE = /Connection terminated|timeout|not queryable|after calling end/i;

/** Whether an error means that Postgres cannot be used just now, rather than that a query is wrong. */
export function isOutage(error: unknown): boolean {
  const { code, message } = rootCause(error);
  return code === undefined ? OUTAGE_MESSAGE.test(message) : OUTAGE_CODE.test(code) && !code.startsWith("ERR_");
}
