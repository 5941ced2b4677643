// The entry of the thread that inspects large requests.
import { parentPort } from "node:worker_threads";
import { toProblem } from "../problem.ts";
import type { InspectionReply } from "./inspect.ts";
import { type InspectionTask, perform } from "./inspections.ts";

async function reply(task: InspectionTask): Promise<InspectionReply> {
  try {
    return { value: await perform(task) };
  } catch (error) {
    const problem = toProblem(error);
    if (!problem) throw error;
    return { problem: { status: problem.status, message: problem.message, errors: problem.errors } };
  }
}

parentPort?.on("message", async (task: InspectionTask) => parentPort?.postMessage(await reply(task)));
