import { ApiError, ConnectionError, JobError } from "@airside/client";
import { printable } from "@airside/core/common/format";
import { InputError } from "@airside/core/input/faults";
import { CommanderError } from "commander";
import { withFlags } from "./flag-names.ts";

/** The exit codes other than 0. Scripts depend on them. */
export const EXIT = { noPlan: 1, badInput: 2, trouble: 3, interrupted: 130 };

/** Something that the user gave is wrong. The message says what and where, a line a fault. */
export class UsageError extends Error {}

function exitCodeOf(error: unknown): number {
  if (error instanceof UsageError || error instanceof InputError) return EXIT.badInput;
  if (error instanceof ApiError && [400, 404, 409, 413, 422].includes(error.status)) return EXIT.badInput;
  if (error instanceof JobError && error.job.status !== "failed") return EXIT.noPlan;
  return EXIT.trouble;
}

function adviceOn(error: unknown): string[] {
  if (error instanceof ConnectionError) return ["Start it with `airside serve`, or set AIRSIDE_URL to where it runs."];
  if (error instanceof ApiError && error.status === 401) return ["Set AIRSIDE_API_KEY to a key of this service."];
  return [];
}

function messageOf(error: unknown): string {
  // These mean a bug, and its report needs the stack.
  if (error instanceof TypeError || error instanceof RangeError || error instanceof ReferenceError) {
    return error.stack ?? error.message;
  }
  if (error instanceof AggregateError && error.message === "") return error.errors.map(messageOf).join("\n");
  if (error instanceof InputError) return withFlags(error.message);
  return error instanceof Error ? error.message : String(error);
}

/** Tells the user what went wrong and sets the exit code. */
export function reportFailure(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has printed its message, or the help that was asked for.
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
    return;
  }
  console.error([...messageOf(error).split("\n"), ...adviceOn(error)].map(printable).join("\n"));
  process.exitCode = exitCodeOf(error);
}
