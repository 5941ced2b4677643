import type { Command } from "commander";
import { dataDir } from "../data-dir.ts";

function welcome(url: string): string {
  const data = process.env.DATABASE_URL ? "at DATABASE_URL" : `in ${dataDir()}`;
  return `Airside is running at ${url}\nThe API is described at ${url}/docs, and the data is ${data}. Ctrl-C stops it.`;
}

async function run({ demo }: { demo?: boolean }): Promise<void> {
  const { startApi } = await import("@airside/api");
  const { startWorker } = await import("@airside/worker");
  const { runDemo } = await import("../demo.ts");
  const { runService, untilAborted } = await import("../run-service.ts");
  await runService(
    async (store, stop) => {
      const api = await startApi(store);
      const worker = startWorker(store);
      try {
        if (demo) await runDemo(store, api.url, stop);
        // Outside the demo, standard output holds nothing but the JSON log.
        if (!stop.aborted) console[demo ? "log" : "error"](welcome(api.url));
        await untilAborted(stop);
      } finally {
        await Promise.all([api.stop(), worker.stop()]);
      }
    },
    { alone: true, logLevel: demo ? "warn" : undefined },
  );
}

export function addServe(program: Command): void {
  program
    .command("serve")
    .description("run the API, the pages and a worker")
    .option("--demo", "submit the examples if the database is empty, and print their results")
    .addHelpText(
      "after",
      "\nPORT (3000) and AIRSIDE_DATA_DIR (.airside) say where. docs/deploying.md has all settings.",
    )
    .action(run);
}
