// One run of the peer; see measure.ts. It reports on stdout, which unlike a message is written while HiGHS holds the thread.
import { solveMilp } from "@airside/core/common/milp";
import { compile } from "@airside/core/kinds/fleet/model/compile";
import { toPlan } from "@airside/core/kinds/fleet/model/plan";
import { Budget, clock } from "@airside/core/run/budget";
import type { PeerReport, PeerTask } from "./measure.ts";
import { commoditiesOf } from "./network.ts";
import { timeSpaceProgram } from "./program.ts";
import { routesOf } from "./routes.ts";

process.once("message", async ({ scenario, timeLimitSeconds, seed }: PeerTask) => {
  const began = clock();
  const report = (fields: Pick<PeerReport, "plan" | "ended">): void => {
    const measured = { seconds: (clock() - began) / 1000, peakMegabytes: process.resourceUsage().maxRSS / 1024 };
    console.log(JSON.stringify({ ...measured, ...fields }));
  };
  report({});
  const model = compile(scenario);
  const commodities = commoditiesOf(model);
  const context = {
    budget: new Budget({ deadline: began + 1000 * timeLimitSeconds }),
    settings: { algorithm: "milp", timeLimitSeconds, seed, threads: 1 },
    flush: (): void => {},
  };
  const ended = await solveMilp(timeSpaceProgram(model, commodities), context, {
    onSolution: (values) => report({ plan: toPlan(model, routesOf(model, commodities, values)) }),
    // The model lacks departures off its grid, so its bound is none for the scenario.
    onBound: () => {},
  });
  report({ ended });
  process.disconnect();
});
