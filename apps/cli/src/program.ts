import { Command } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { reportFailure } from "./failure.ts";

/** The `airside` command, with no subcommand yet. */
export const program = new Command("airside")
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError("Add --help to see what it takes.")
  .exitOverride();

/** Does what the process's arguments ask for. Never rejects. */
export async function runProgram(): Promise<void> {
  // A reader such as `head` may leave before the output ends.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });

  await program.parseAsync().catch(reportFailure);
}
