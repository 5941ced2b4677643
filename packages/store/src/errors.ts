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

/** The codes with which Node refuses a server's certificate. */
const UNTRUSTED = /CERT|UNABLE_TO_VERIFY/;
const INSUFFICIENT_PRIVILEGE = "42501";

function postgresAdvice({ code = "" }: { code?: string }): string {
  if (UNTRUSTED.test(code)) {
    return (
      " The server's certificate is checked under sslmode=require too. Name your provider's CA file with" +
      " ?sslmode=verify-full&sslrootcert=/path/to/ca.pem, or encrypt without a check with ?sslmode=no-verify."
    );
  }
  return code === INSUFFICIENT_PRIVILEGE
    ? " Run `airside migrate` as a role that may create tables, and grant this role the use of them."
    : "";
}

function redisAdvice({ code = "", message }: Error & { code?: string }): string {
  if (UNTRUSTED.test(code)) return " Set NODE_EXTRA_CA_CERTS to your provider's CA file.";
  if (/^(WRONGPASS|NOAUTH|NOPERM)/.test(message)) return " Check its user and password.";
  return message.startsWith("CROSSSLOT") ? " It is a cluster: set AIRSIDE_REDIS_PREFIX={airside}." : "";
}

/** Names the setting at fault, but not its value, which holds a password. */
export class UnusablePostgresError extends Error {
  constructor(error: unknown) {
    const cause = rootCause(error);
    super(`Cannot use the Postgres at DATABASE_URL: ${cause.message}.${postgresAdvice(cause)}`, { cause });
  }
}

/** The same for Redis. */
export class UnusableRedisError extends Error {
  /** Whether a setting is wrong, so that waiting will not help. */
  readonly misconfigured: boolean;

  constructor(error: unknown) {
    const cause = rootCause(error);
    super(`Cannot use the Redis at REDIS_URL: ${cause.message.replace(/\.$/, "")}.${redisAdvice(cause)}`);
    this.misconfigured = redisAdvice(cause) !== "";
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
