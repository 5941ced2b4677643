import { clock } from "./budget.ts";
import { Findings } from "./findings.ts";
import type { ThreadTask } from "./messages.ts";
import { runSearchThread } from "./search-thread.ts";

/** Runs a whole search on the calling thread, which it blocks. @returns nothing if it was still running at `giveUpAt` */
export async function searchHere(
  task: Pick<ThreadTask, "scenario" | "settings" | "startFrom" | "deadline">,
  giveUpAt = Infinity,
): Promise<Findings | undefined> {
  const findings = new Findings();
  const alone = { thread: 0, peers: [], stopFlag: new Int32Array(1), watched: giveUpAt === Infinity, giveUpAt };
  await runSearchThread({ ...task, ...alone }, (report) => findings.add(report));
  return clock() < giveUpAt ? findings : undefined;
}
