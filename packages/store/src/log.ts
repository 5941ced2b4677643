import { type DestinationStream, type Logger, pino } from "pino";
import { rootCause, UnusablePostgresError } from "./errors.ts";

export type { Logger };

/** Only these fields: a driver's error may also carry its client, and with it a password. */
function describeError(error: unknown): object {
  const { name, message, code, stack } = rootCause(error);
  const advised = error instanceof UnusablePostgresError ? error.message : message;
  return { name, message: advised, code, stack: code === undefined ? stack : undefined };
}

/** JSON lines, on standard output by default. Log an error as `{ err }`. */
export function createLogger(level: string, destination?: DestinationStream): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    destination,
  );
}
