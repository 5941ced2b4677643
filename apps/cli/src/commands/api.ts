import type { Command } from "commander";

async function run(): Promise<void> {
  const { startApi } = await import("@airside/api");
  const { runService, untilAborted } = await import("../run-service.ts");
  await runService(async (store, stop) => {
    const api = await startApi(store);
    await untilAborted(stop);
    await api.stop();
  });
}

export function addApi(program: Command): void {
  program.command("api").description("run the API and the pages alone").action(run);
}
