import type { Command } from "commander";

async function run(): Promise<void> {
  const { startWorker } = await import("@airside/worker");
  const { runService, untilAborted } = await import("../run-service.ts");
  await runService(async (store, stop) => {
    const worker = startWorker(store);
    await untilAborted(stop);
    await worker.stop();
  });
}

export function addWorker(program: Command): void {
  program.command("worker").description("run a worker alone").action(run);
}
