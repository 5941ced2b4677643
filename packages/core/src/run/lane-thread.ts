// The entry of a solver thread.
import { parentPort } from "node:worker_threads";
import { runLane } from "./lane.ts";
import type { LaneTask } from "./messages.ts";

parentPort?.on("message", (task: LaneTask) => runLane(task, (report) => parentPort?.postMessage(report)));
