// Flags' values on the way in, and their names on the way back, so that a fault is named as the user typed it.
import { ApiError } from "@airside/client";
import type { Fault } from "@airside/core";
import { InputError } from "@airside/core/input/faults";
import { InvalidArgumentError } from "commander";
import { UsageError } from "./failure.ts";
import { flagOf } from "./flag-names.ts";

/** Parses a flag's value as a number. */
export function numberFlag(text: string): number {
  const value = Number(text);
  if (text.trim() === "" || !Number.isFinite(value)) throw new InvalidArgumentError("It should be a number.");
  return value;
}

/** The flag behind a field or a header: "/options/maxIterations" gives "--max-iterations", and "/map/0" "--map". */
function flagAt(pointer: string): string {
  const field = pointer
    .replace(/\/\d+$/, "")
    .replace(/^.*\//, "")
    .replace("timeLimitSeconds", "timeLimit");
  return flagOf(field);
}

function describeFault({ pointer, detail }: Fault): string {
  if (pointer === "" || pointer === "/scenarioId") return detail;
  return `${pointer.startsWith("/scenario") ? pointer : flagAt(pointer)}: ${detail}`;
}

/** Rethrows an error about options or a request, with flags in place of its faults' fields. */
export function namingFlags(error: unknown): never {
  const faults = error instanceof ApiError || error instanceof InputError ? error.faults : [];
  throw faults.length > 0 ? new UsageError(faults.map(describeFault).join("\n")) : error;
}
