// One measured solve; see measure.ts. Plain JavaScript, so that no TypeScript loader adds to the time or the memory.
import { solve } from "../dist/index.js";

process.once("message", async ({ scenario, options }) => {
  let firstPlanSeconds = null;
  let bestPlanSeconds = null;
  let best = null;
  const onProgress = ({ objective, seconds }) => {
    if (objective === best) return;
    best = objective;
    firstPlanSeconds ??= seconds;
    bestPlanSeconds = seconds;
  };
  const result = await solve(scenario, options, { onProgress });
  process.send({ result, firstPlanSeconds, bestPlanSeconds, peakMegabytes: process.resourceUsage().maxRSS / 1024 });
});
