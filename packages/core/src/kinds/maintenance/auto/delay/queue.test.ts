import { expect, test } from "vitest";
import { range } from "../../../../common/lists.ts";
import { Random } from "../../../../common/random.ts";
import { compile } from "../../model/index.ts";
import { timedScenario } from "../../testing/generate.ts";
import { buildProblem, totalCost } from "./problem.ts";
import { Queue } from "./queue.ts";

test("each change is priced as it would be from scratch, and cut short only above the limit", () => {
  const scenario = timedScenario(14, 1, 1);
  scenario.aircraft[13].started = { team: "team-1", at: 300 };
  const problem = buildProblem(compile(scenario));
  const random = new Random(1);
  const queue = new Queue(problem, 0);
  for (const _ of range(2000)) {
    const [spare, ...jobs] = random.shuffle(range(problem.jobs)).slice(0, random.between(3, 13));
    queue.load(jobs);
    const limit = queue.cost + random.between(-200, 200);
    const drop = random.between(-1, jobs.length - 1);
    const insert = random.between(drop < 0 ? 0 : -1, jobs.length);
    const exchange = drop >= 0 && drop < insert && insert < jobs.length && random.next() < 0.5;
    const priced = exchange ? queue.costIfExchanged(drop, insert, limit) : queue.costIf(drop, insert, spare, limit);
    if (exchange) queue.exchange(drop, insert);
    else queue.change(drop, insert, spare);
    const cost = totalCost(problem, [queue.jobs]);
    expect(queue.cost).toBe(cost);
    expect(cost > limit ? [cost, Infinity] : [cost]).toContain(priced);
  }
});
