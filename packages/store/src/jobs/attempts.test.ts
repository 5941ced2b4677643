import { expect, test } from "vitest";
import { testStore } from "../testing/store.ts";
import { checkClaim, claimJob, handBack, loadInput, recordCrash, releaseExpired, saveSnapshot } from "./attempts.ts";
import { cancelJob } from "./control.ts";
import { getJob, getJobScenario } from "./read.ts";
import { getResult } from "./results.ts";

const EXPIRE = "update jobs set lease_until = now() - interval '1 second' where status = 'running'";
const found = (objective) => ({
  objective,
  bound: null,
  seconds: 4,
  history: [],
  result: JSON.stringify({ objective }),
});

test("simultaneous claims never share a job", async () => {
  const { db, submit } = await testStore();
  const jobs = await Promise.all(Array.from({ length: 10 }, () => submit()));
  const claims = await Promise.all(Array.from({ length: 20 }, () => claimJob(db, ["makespan"])));
  expect(claims.flatMap((claim) => claim?.id ?? []).sort()).toEqual(jobs.map(({ id }) => id).sort());
});

test("a worker that has lost its claim can change nothing", async () => {
  const { db, submit } = await testStore();
  const { id } = await submit();
  const stale = await claimJob(db, ["makespan"]);
  await saveSnapshot(db, stale, found(9));
  expect(await releaseExpired(db, new Date())).toEqual([]);
  await db.execute(EXPIRE);
  expect(await releaseExpired(db, new Date(Date.now() - 600_000))).toEqual([]);
  expect(await releaseExpired(db, new Date())).toMatchObject([{ id, status: "queued" }]);

  const current = await claimJob(db, ["makespan"]);
  expect(current).toMatchObject({ attempts: 2, objective: 9, seconds: 4 });
  expect((await loadInput(db, current)).saved).toBe('{"objective":9}');
  const before = await getJob(db, id);
  expect([await checkClaim(db, stale), await saveSnapshot(db, stale, found(1), "succeeded")]).toEqual(["lost", "lost"]);
  expect([await handBack(db, stale), await recordCrash(db, stale, "late")]).toEqual([[], []]);
  expect([await getJob(db, id), await getResult(db, id)]).toEqual([before, '{"partial":true,"objective":9}']);

  await saveSnapshot(db, current, found(7), "succeeded");
  expect(await saveSnapshot(db, current, found(1), "succeeded")).toBe("lost");
  expect(await getResult(db, id)).toBe('{"objective":7}');
});

test("a job that loses worker after worker fails in the end", async () => {
  const { db, submit } = await testStore();
  const { id } = await submit();
  while (await claimJob(db, ["makespan"])) {
    await db.execute(EXPIRE);
    await releaseExpired(db, new Date());
  }
  expect(await getJob(db, id)).toMatchObject({
    status: "failed",
    attempts: 10,
    error: expect.stringContaining("worker"),
  });
});

test("a job whose worker is dead can still be cancelled, and keeps its plan", async () => {
  const { store, db, submit } = await testStore();
  const { id } = await submit();
  await saveSnapshot(db, await claimJob(db, ["makespan"]), found(9));
  await cancelJob(store, id);
  await db.execute(EXPIRE);
  expect(await releaseExpired(db, new Date())).toMatchObject([{ status: "cancelled" }]);
  expect(JSON.parse(await getResult(db, id))).toEqual({ objective: 9, stopReason: "cancelled" });
});

test("what is solved in place of a version is what a race's seeds get, and what users fetch", async () => {
  const { db, submit } = await testStore();
  const { id } = await submit({ solveAs: '{"filled":true}', race: 2 });
  const seed = await claimJob(db, ["makespan"]);
  expect(seed.parentId).toBe(id);
  expect([(await loadInput(db, seed)).scenario, await getJobScenario(db, id)]).toEqual(
    Array(2).fill('{"filled":true}'),
  );
});
