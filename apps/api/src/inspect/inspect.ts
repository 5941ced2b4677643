import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { sum } from "@airside/core/common/lists";
import { Problem } from "../problem.ts";
import { type Inspections, type InspectionTask, perform } from "./inspections.ts";

const ENTRY = new URL(
  import.meta.url.endsWith(".ts") ? "./inspect-thread.source.mjs" : "./inspect-thread.js",
  import.meta.url,
);
/** Below this many characters an inspection takes a few milliseconds, and is done on the spot. */
const SMALL = 30_000;
const HEAP_MEGABYTES = 768;
const PATIENCE_MS = 60_000;
const IDLE_MS = 30_000;
/** Each waiting request holds its body in memory. */
const MAX_WAITING_CHARACTERS = 512 * 2 ** 20;

export type InspectionReply = { value: unknown } | { problem: Pick<Problem, "status" | "message" | "errors"> };

let thread: Worker | undefined;
let retirement: NodeJS.Timeout | undefined;
let lastInLine: Promise<unknown> = Promise.resolve();
let waitingCharacters = 0;

function retire(): void {
  void thread?.terminate();
  thread = undefined;
}

async function askThread(task: InspectionTask): Promise<InspectionReply> {
  clearTimeout(retirement);
  thread ??= new Worker(ENTRY, { execArgv: [], resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES } }).on(
    "error",
    () => {},
  );
  thread.ref();
  thread.postMessage(task);
  try {
    const [reply] = await once(thread, "message", { signal: AbortSignal.timeout(PATIENCE_MS) });
    thread.unref();
    retirement = setTimeout(retire, IDLE_MS).unref();
    return reply;
  } catch (error) {
    retire();
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "ERR_WORKER_OUT_OF_MEMORY" && code !== "ABORT_ERR") throw error;
    throw new Problem(422, "The request has too many entries or faults to be checked. Try a part of it first.");
  }
}

/**
 * Runs one of the inspections. A large input goes to a thread with a bounded heap,
 * so that it neither holds up other requests nor can end the process.
 */
export async function inspect<Name extends keyof Inspections>(
  name: Name,
  ...inputs: Parameters<Inspections[Name]>
): Promise<Awaited<ReturnType<Inspections[Name]>>> {
  type Value = Awaited<ReturnType<Inspections[Name]>>;
  const task: InspectionTask = { name, inputs };
  const size = sum(task.inputs, (input) => input.length);
  // Files are never small: a few kilobytes of workbook or SSIM may unpack to a great many rows.
  if (size < SMALL && task.inputs.every((input) => typeof input === "string")) return (await perform(task)) as Value;
  if (waitingCharacters + size > MAX_WAITING_CHARACTERS)
    throw new Problem(429, "Too many large requests are waiting. Try again shortly.");
  waitingCharacters += size;
  const asking = lastInLine.then(() => askThread(task)).finally(() => (waitingCharacters -= size));
  lastInLine = asking.then(
    () => {},
    () => {},
  );
  const reply = await asking;
  if ("problem" in reply) throw new Problem(reply.problem.status, reply.problem.message, reply.problem.errors);
  return reply.value as Value;
}
