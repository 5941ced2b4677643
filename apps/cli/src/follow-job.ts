import type { Job, JobResult } from "@airside/client";
import { DEFAULT_TIME_LIMIT_SECONDS } from "@airside/core/options";
import { connect } from "./connect.ts";
import { EXIT } from "./failure.ts";
import { interruption } from "./interrupt.ts";
import { startProgressBar } from "./progress-bar.ts";

/** Waits for a job's result behind a progress bar. Ctrl-C ends the wait, with no result, and the job goes on. */
export async function followJob({ id, options }: Job): Promise<JobResult | undefined> {
  const signal = interruption();
  const bar = await startProgressBar(options.timeLimitSeconds ?? DEFAULT_TIME_LIMIT_SECONDS);
  const onProgress = ({ status, progress }: Job): void =>
    bar.update?.({ ...progress, waiting: status === "queued" ? status : undefined });
  try {
    return await connect("patient").waitForResult(id, { signal, onProgress }).finally(bar.stop);
  } catch (error) {
    if (!signal.aborted) throw error;
    console.error(`The job goes on. Fetch it with \`airside result ${id}\`, or stop it with \`airside cancel ${id}\`.`);
    process.exitCode = EXIT.interrupted;
    return undefined;
  }
}
