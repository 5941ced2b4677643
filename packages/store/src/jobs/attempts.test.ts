import { expect, test } from "vitest";
import { startOldest, testStore } from "../testing/store.ts";
import { handBack, loadInput, recordFailure, saveSnapshot, startAttempt } from "./attempts.ts";
import { cancelJob } from "./control.ts";
import { getJob, getJobScenario } from "./read.ts";
import { getResult } from "./results.ts";

const found = (objective) => ({
  objective,
  bound: null,
  seconds: 4,
  history: [],
  result: JSON.stringify({ objective }),
});

test("a worker that has lost its claim can change nothing", async () => {
  const { db, submit } = await testStore();
  const { id } = await submit();
  const stale = await startAttempt(db, id);
  await saveSnapshot(db, stale, found(9));

  const current = await startAttempt(db, id);
  expect(current).toMatchObject({ attempts: 2, objective: 9, seconds: 4 });
  expect((await loadInput(db, current)).saved).toBe('{"objective":9}');
  const before = await getJob(db, id);
  expect([
    await saveSnapshot(db, stale, found(1)),
    await saveSnapshot(db, stale, found(1), "succeeded"),
    await handBack(db, stale),
    await recordFailure(db, stale, "late", true),
  ]).toEqual(Array(4).fill(undefined));
  expect([await getJob(db, id), await getResult(db, id)]).toEqual([before, '{"partial":true,"objective":9}']);

  await saveSnapshot(db, current, found(7), "succeeded");
  expect(await saveSnapshot(db, current, found(1), "succeeded")).toBeUndefined();
  expect(await startAttempt(db, id)).toBeUndefined();
  expect(await getResult(db, id)).toBe('{"objective":7}');
});

test("a job whose worker is dead can still be cancelled, and keeps its plan", async () => {
  const { store, db, submit } = await testStore();
  const { id } = await submit();
  const claim = await startAttempt(db, id);
  await saveSnapshot(db, claim, found(9));
  await cancelJob(store, id);
  expect(await recordFailure(db, claim, "Gone.", false)).toBe("cancelled");
  expect(JSON.parse(await getResult(db, id))).toEqual({ objective: 9, stopReason: "cancelled" });
});

test("what is solved in place of a version is what a race's seeds get, and what users fetch", async () => {
  const { db, submit } = await testStore();
  const { id } = await submit({ solveAs: '{"filled":true}', race: 2 });
  const seed = await startOldest(db);
  expect(seed.parentId).toBe(id);
  expect([(await loadInput(db, seed)).scenario, await getJobScenario(db, id)]).toEqual(
    Array(2).fill('{"filled":true}'),
  );
});
