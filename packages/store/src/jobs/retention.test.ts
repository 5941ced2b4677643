import { expect, test } from "vitest";
import { createScenario, deleteScenario, listScenarios } from "../scenarios.ts";
import { createSchedule, deleteSchedule } from "../schedules/manage.ts";
import { jobs, scenarioVersions } from "../tables.ts";
import { testStore } from "../testing/store.ts";
import { deleteExpiredJobs } from "./retention.ts";
import { readTallies } from "./statistics.ts";

test("old jobs go, with what only they kept; stored scenarios, a schedule's last success and the metrics stay", async () => {
  const { db, scenario, submit } = await testStore();
  const [kept, deleted] = [await createScenario(db, scenario), await createScenario(db, scenario)];
  const { id: scheduleId } = await createSchedule(db, { scenarioId: kept.id, cron: "@daily" });
  await submit({ race: 2 });
  await submit({ scenario: deleted });
  await submit({ scenario: kept, scheduleId });
  const lastSuccess = await submit({ scenario: kept, scheduleId });
  const shared = await submit();
  await db.execute("update jobs set status = 'succeeded', finished_at = now() - interval '8 days'");
  await deleteScenario(db, deleted.id);
  const recent = await submit({ scenario: { id: shared.scenarioId, version: 1, name: null } });
  await db.execute(
    `update jobs set status = 'succeeded', finished_at = now() - interval '6 days' where id = '${recent.id}'`,
  );
  const waiting = await submit();
  const tallies = await readTallies(db);

  expect(await deleteExpiredJobs(db, 7)).toBe(4);
  const left = await db.select({ id: jobs.id }).from(jobs).orderBy(jobs.seq);
  expect(left.map(({ id }) => id)).toEqual([lastSuccess.id, recent.id, waiting.id]);
  expect((await listScenarios(db, { limit: 9 })).items.map(({ id }) => id)).toEqual([
    waiting.scenarioId,
    shared.scenarioId,
    kept.id,
  ]);
  expect(await db.$count(scenarioVersions)).toBe(3);
  expect(await readTallies(db)).toEqual(tallies);
  expect(tallies.reduce((total, { count }) => total + count, 0)).toBe(7);

  await deleteSchedule(db, scheduleId);
  expect(await deleteExpiredJobs(db, 7)).toBe(1);
});
