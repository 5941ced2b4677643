import { pairing } from "@airside/core/kinds/crew/testing/generate";
import { prepareRun } from "@airside/core/scheduled-run";
import { expect, test } from "vitest";
import { saveSnapshot } from "../jobs/attempts.ts";
import { retryJob } from "../jobs/control.ts";
import { getJob, getJobScenario } from "../jobs/read.ts";
import { deleteExpiredJobs } from "../jobs/retention.ts";
import { tallyEndedJobs } from "../jobs/statistics.ts";
import { createScenario, toScenarioText, updateScenario } from "../scenarios.ts";
import { startOldest, testStore } from "../testing/store.ts";
import { fireDueSchedules, runSchedule } from "./fire.ts";
import { createSchedule, getSchedule, updateSchedule } from "./manage.ts";
import { deleteExpiredRuns, findLastPlan, listRuns } from "./runs.ts";

const pairings = ["01", "02", "03", "04", "11"].map((month) => pairing(`P${month}`, { date: `2027-${month}-10` }));
const crew = { kind: "crew" as const, desks: ["A", "B"].map((id) => ({ id, attendants: 1 })), pairings };

/** A schedule for 02:30 in Berlin, made at `created`, with a clock that the test sets. */
async function nightly(created: string, fields = {}) {
  const { store, db } = await testStore();
  const { id: scenarioId } = await createScenario(db, toScenarioText(crew));
  const request = { scenarioId, cron: "30 2 * * *", timezone: "Europe/Berlin", month: "next" as const, ...fields };
  const { id } = await createSchedule(db, request, new Date(created));
  const runs = async () => (await listRuns(db, id, { limit: 99 })).items.reverse();
  const fire = (now: string) => fireDueSchedules(store, new Date(now));

  /** Ends the waiting job, if there is one, with its month's pairing on desk B. */
  async function finish() {
    const claim = await startOldest(db);
    if (!claim) return;
    const { month } = JSON.parse(await getJobScenario(db, claim.id));
    const result = JSON.stringify({ assignments: [{ pairing: `P${month.slice(5)}`, desk: "B" }] });
    await saveSnapshot(db, claim, { objective: 1, bound: 1, seconds: 0, history: [], result }, "succeeded");
  }

  return {
    ...{ store, db, id, runs, fire, finish },
    edit: (changes: object) => updateScenario(db, scenarioId, toScenarioText({ ...crew, ...changes })),
    due: async () => (await runs()).map(({ dueAt, month }) => `${dueAt.slice(0, 16)} ${month}`),
    async run(now: string) {
      await fire(now);
      await finish();
      return (await runs()).at(-1);
    },
  };
}

test("a tick fires once, not early, however many workers see it", async () => {
  const { db, id, fire, finish, due } = await nightly("2027-01-30T12:00Z");
  await fire("2027-01-31T01:29:59Z");
  expect(await due()).toEqual([]);
  await Promise.all(Array.from({ length: 6 }, () => fire("2027-01-31T01:30Z").then(finish)));
  await fire("2027-01-31T01:31Z");
  expect(await due()).toEqual(["2027-01-31T01:30 2027-02"]);
  expect((await getSchedule(db, id)).nextRunAt).toBe("2027-02-01T01:30:00.000Z");

  await updateSchedule(db, id, { paused: true });
  await updateSchedule(db, id, { paused: false }, new Date("2027-01-31T01:29Z"));
  await fire("2027-01-31T01:32Z");
  expect(await due()).toHaveLength(1);
  expect((await getSchedule(db, id)).nextRunAt).toBe("2027-02-01T01:30:00.000Z");
});

test.each([
  ["spring", "2027-03-27T22:00Z", ["2027-03-28T01:00 2027-04"]],
  ["autumn", "2027-10-30T22:00Z", ["2027-10-31T00:30 2027-11"]],
])("the night on which the clocks change in %s has one run", async (_, evening, expected) => {
  const { run, due } = await nightly(evening);
  for (let step = 1; step <= 15; step++) await run(new Date(Date.parse(evening) + step * 20 * 60_000).toISOString());
  expect(await due()).toEqual(expected);
});

test("December plans January, and ticks missed while all was down make one run on return", async () => {
  const { run, due } = await nightly("2026-12-30T12:00Z");
  await run("2026-12-31T01:30:05Z");
  await run("2027-02-03T09:00Z");
  await run("2027-02-03T09:01Z");
  expect(await due()).toEqual(["2026-12-31T01:30 2027-01", "2027-02-03T01:30 2027-03"]);
});

test("a late run plans the month after its due time, not after its start", async () => {
  const { run } = await nightly("2027-01-15T12:00Z", { cron: "59 23 L * *" });
  expect(await run("2027-02-01T08:00Z")).toMatchObject({ dueAt: "2027-01-31T22:59:00.000Z", month: "2027-02" });
});

test("runs do not overlap: a tick waits, and a request or a retry is refused", async () => {
  const { store, db, id, fire, finish, runs } = await nightly("2027-01-09T12:00Z");
  await fire("2027-01-10T01:30Z");
  await db.execute("update jobs set status = 'failed', finished_at = now()");
  await fire("2027-01-11T01:30Z");
  await fire("2027-01-12T01:30Z");
  await expect(runSchedule(store, id, prepareRun)).rejects.toThrow(/has not ended/);
  await expect(retryJob(store, (await runs())[0].jobId)).rejects.toThrow(/has not ended/);
  expect(await runs()).toHaveLength(2);
  await finish();
  await fire("2027-01-12T01:31Z");
  expect((await runs()).map(({ status }) => status)).toEqual(["failed", "succeeded", "queued"]);
});

test("a run is prepared outside any transaction, and again if its scenario has changed meanwhile", async () => {
  const { store, db, id, edit } = await nightly("2027-01-09T12:00Z");
  const open = [];
  const job = await runSchedule(
    store,
    id,
    async (...inputs) => {
      const { rows } = await db.execute(
        "select from pg_stat_activity where datname = current_database() and state = 'idle in transaction'",
      );
      if (open.push(rows.length) === 1) await edit({ name: "newer" });
      return prepareRun(...inputs);
    },
    new Date("2027-01-10T12:00Z"),
  );
  expect(open).toEqual([0, 0]);
  expect([job.version, JSON.parse(await getJobScenario(db, job.id)).name]).toEqual([2, "newer"]);
});

test("a run goes on from the month's last plan, and only that month's data counts as a change", async () => {
  const { db, run, edit } = await nightly("2027-01-09T12:00Z");
  const first = await run("2027-01-10T01:30Z");
  await edit({ name: "renamed", pairings: pairings.slice(0, 2).reverse() });
  const second = await run("2027-01-11T01:30Z");
  expect(second).toMatchObject({ outcome: "unchanged", version: 2 });
  expect(await getJob(db, second.jobId)).toMatchObject({ startFrom: first.jobId, options: { maxIterations: 0 } });

  await edit({ desks: [{ id: "A", attendants: 1, attendantsByMonth: { "2027-02": 2 } }, crew.desks[1]] });
  const third = await run("2027-01-12T01:30Z");
  expect(third.outcome).toBe("started");
  const solved = JSON.parse(await getJobScenario(db, third.jobId));
  expect(solved).toMatchObject({ month: "2027-02", moveCost: 0.05 });
  expect(solved.pairings.map(({ desk }) => desk)).toEqual([undefined, "B", undefined, undefined, undefined]);
});

test("a month that has no pairings, or nobody to fly them, says so, and the schedule goes on", async () => {
  const { db, id, run, edit } = await nightly("2027-04-09T12:00Z");
  await run("2027-04-10T00:30Z");
  expect((await getSchedule(db, id)).lastRun).toMatchObject({
    outcome: "noPairings",
    detail: expect.stringContaining("no pairings in 2027-05"),
    jobId: null,
  });
  await edit({ desks: [{ id: "A", attendants: 1, attendantsByMonth: { "2027-11": 0 } }] });
  expect(await run("2027-10-10T00:30Z")).toMatchObject({
    outcome: "invalid",
    detail: expect.stringContaining('cleared for "dom" in 2027-11'),
  });
});

test("retention keeps each month's last plan", async () => {
  const { db, id, run, runs } = await nightly("2027-01-29T12:00Z");
  for (const day of ["01-30", "01-31", "02-01"]) await run(`2027-${day}T01:30Z`);
  const [, february, march] = await runs();
  await db.execute("update jobs set finished_at = now() - interval '8 days'");
  await tallyEndedJobs(db);
  expect(await deleteExpiredJobs(db, 7)).toBe(1);
  expect((await findLastPlan(db, id, "2027-02")).jobId).toBe(february.jobId);
  expect((await findLastPlan(db, id)).jobId).toBe(march.jobId);
});

test("retention deletes old runs that made no job, but not a schedule's last", async () => {
  const { db, run, due } = await nightly("2027-04-09T12:00Z");
  for (const day of [10, 11, 12]) await run(`2027-04-${day}T00:30Z`);
  await db.execute("update schedule_runs set created_at = now() - interval '8 days' where seq <> 2");
  await deleteExpiredRuns(db, 7);
  expect(await due()).toEqual(["2027-04-11T00:30 2027-05", "2027-04-12T00:30 2027-05"]);
});
