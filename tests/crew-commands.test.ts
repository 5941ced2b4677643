import { readFileSync } from "node:fs";
import { join } from "node:path";
import { comingMonths } from "@airside/api/testing/crew";
import { createTestDatabase, freePort, temporaryDirectory } from "@airside/store/testing";
import { expect, onTestFinished, test } from "vitest";
import { airside, startAirside } from "./testing/command.ts";
import { tiny } from "./testing/scenarios.ts";

test("a planner schedules, runs, publishes and weighs a crew month from the command line", async () => {
  const folder = temporaryDirectory();
  const env = { DATABASE_URL: (await createTestDatabase()).url, PORT: String(await freePort()) };
  const server = startAirside(["serve"], { env });
  onTestFinished(async () => {
    await server.interrupt();
    await folder.remove();
  });
  const [, url] = await server.printed(/running at (\S+)/);
  const scenario = { ...comingMonths(), name: "months\u001b[2J" };
  const run = (args: string, input = scenario) => airside(args.split(" "), { env, input: JSON.stringify(input) });
  const quick = "--max-iterations 2000 --threads 1";

  const refused = await run("schedule create - --cron @yearly --timezone Europe/Lisboa");
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringMatching(/^--timezone: .*"Europe\/Lisbon"/) });
  expect((await (await fetch(`${url}/v1/scenarios`)).json()).items).toEqual([]);

  const id = (await run(`schedule create - --cron @yearly --month next ${quick}`)).stdout.trim();
  expect((await run(`schedule run ${id} --wait`)).stdout).toMatch(/50 pairings of \d{4}-\d\d on 2 desks; 0 moved/);
  const desks = [{ id: "desk-1", attendants: 1 }, scenario.desks[1]];
  const updated = JSON.parse((await run(`schedule update ${id} - --seed 4 --json`, { ...scenario, desks })).stdout);
  expect(updated).toMatchObject({ month: "next", options: { maxIterations: 2000, seed: 4 } });
  const wrongKind = await run(`schedule update ${id} - --cron @daily --seed 5 --move-cost 9`, tiny);
  expect(wrongKind).toMatchObject({ code: 2, stderr: expect.stringContaining("makespan") });
  const { cron, moveCost, options } = updated;
  expect(await (await fetch(`${url}/v1/schedules/${id}`)).json()).toMatchObject({ cron, moveCost, options });
  expect((await run(`schedule run ${id} --wait`)).stdout).toMatch(/Move \S+ from desk-1 to desk-2/);
  expect((await run(`schedule pause ${id}`)).stdout).toContain("Paused");
  const shown = (await run(`schedule show ${id}`)).stdout;
  expect(shown.match(/succeeded/g)).toHaveLength(2);
  expect(shown).not.toContain("\u001b");

  const { jobId } = JSON.parse((await run(`schedule plan ${id} --json`)).stdout);
  const saved = join(folder.path, "published.json");
  expect((await run(`publish ${jobId} -o ${saved}`)).stdout).toContain("Pinned 50 pairings in version 3");
  expect(JSON.parse(readFileSync(saved, "utf8")).pairings.filter(({ pinned }) => pinned)).toHaveLength(50);

  expect((await run(`weights ${updated.scenarioId} --count 3 ${quick}`)).stdout).toMatch(
    /of 3 splits are Pareto-optimal/,
  );
  await run(`schedule delete ${id}`);
  expect((await run("schedule list")).stdout).toBe("There are no schedules.\n");
});
