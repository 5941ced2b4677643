import type { Command } from "commander";
import { UsageError } from "../failure.ts";
import { numberFlag } from "../flags.ts";

interface WorkerFlags {
  kinds?: string;
  concurrency?: string;
  drain?: boolean;
  deadline?: number;
}

/** Left, before the deadline, for closing the store and ending the process. */
const EXIT_MS = 1500;

async function run(flags: WorkerFlags): Promise<void> {
  if (flags.deadline !== undefined && !(flags.drain && flags.deadline >= 10)) {
    throw new UsageError("--deadline goes with --drain, and should be at least 10 seconds.");
  }
  if (flags.kinds) process.env.AIRSIDE_KINDS = flags.kinds;
  if (flags.concurrency) process.env.AIRSIDE_CONCURRENCY = flags.concurrency;
  const { drain, startWorker } = await import("@airside/worker");
  const { runService, untilAborted } = await import("../run-service.ts");
  await runService(async (store, stop) => {
    if (flags.drain) {
      const deadline = flags.deadline && performance.timeOrigin + 1000 * flags.deadline - EXIT_MS;
      return store.log.info(await drain(store, { deadline, signal: stop }), "drain ended");
    }
    const worker = startWorker(store);
    await untilAborted(stop);
    await worker.stop();
  });
}

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("run a worker alone")
    .option("--kinds <list>", "take only these kinds, such as fleet,maintenance (AIRSIDE_KINDS)")
    .option("--concurrency <count>", "jobs at once (AIRSIDE_CONCURRENCY; default: one a core)")
    .option("--drain", "fire due schedules, work until nothing waits, and exit")
    .option("--deadline <seconds>", "with --drain: hand back what is unfinished and exit within this time", numberFlag)
    .action(run);
}
