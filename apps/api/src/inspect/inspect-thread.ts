// The entry of the thread that inspects large requests.
import { parentPort } from "node:worker_threads";
import { toProblem } from "../problem.ts";
import type { InspectionReply, InspectionTask } from "./inspect.ts";
import { inspections } from "./inspections.ts";

function reply({ name, texts }: InspectionTask): InspectionReply {
  try {
    return { value: inspections[name](texts[0], texts[1]) };
  } catch (error) {
    const problem = toProblem(error);
    if (!problem) throw error;
    return { problem: { status: problem.status, message: problem.message, errors: problem.errors } };
  }
}

parentPort?.on("message", (task: InspectionTask) => parentPort?.postMessage(reply(task)));
