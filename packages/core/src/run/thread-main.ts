// The entry of a solver thread.
import { parentPort } from "node:worker_threads";
import type { ThreadTask } from "./messages.ts";
import { runSearchThread } from "./search-thread.ts";

parentPort?.on("message", (task: ThreadTask) => runSearchThread(task, (report) => parentPort?.postMessage(report)));
parentPort?.postMessage("loaded");
