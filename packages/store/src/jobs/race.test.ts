import { expect, test } from "vitest";
import { startOldest, testStore } from "../testing/store.ts";
import { recordFailure, saveSnapshot } from "./attempts.ts";
import { retryJob } from "./control.ts";
import { settleRace, settleRaces } from "./race.ts";
import { getJob } from "./read.ts";
import { getResult } from "./results.ts";

test("a race fails when all its seeds do, and after a retry one seed is enough", async () => {
  const { store, db, submit } = await testStore();
  const { id } = await submit({ race: 2 });
  const claim = () => startOldest(db);
  async function crashTheRest() {
    for (let seed = await claim(); seed; seed = await claim())
      await recordFailure(db, seed, "It broke.", seed.attempts % 3 === 0);
    await settleRaces(db);
    return getJob(db, id);
  }

  expect(await crashTheRest()).toMatchObject({ status: "failed", attempts: 6, error: "It broke." });
  await expect(getResult(db, id)).rejects.toThrow("It broke.");

  expect(await retryJob(store, id)).toMatchObject({ status: "queued", finishedAt: null });
  const figures = { objective: 9, bound: 6, seconds: 1 };
  await saveSnapshot(
    db,
    await claim(),
    { ...figures, history: [], result: JSON.stringify({ kind: "makespan", ...figures }) },
    "succeeded",
  );
  expect(await crashTheRest()).toMatchObject({ status: "succeeded", error: null, progress: figures });
  expect(JSON.parse(await getResult(db, id))).toMatchObject(figures);
});

test("of seeds with one objective the cheaper wins, and a proof whose ties are open stops no other seed", async () => {
  const { db, submit } = await testStore();
  const { id } = await submit({ race: 2 });
  async function end(cost) {
    const figures = { objective: 30, bound: 30, seconds: 1 };
    const result = JSON.stringify({ kind: "fleet", status: "optimal", ...figures, metrics: { cost } });
    await saveSnapshot(db, await startOldest(db), { ...figures, history: [], result }, "succeeded");
  }
  await end(900);
  await settleRace(db, id);
  await end(700);
  expect(JSON.parse(await getResult(db, id))).toMatchObject({ partial: true, metrics: { cost: 700 } });
  await settleRace(db, id);
  expect(JSON.parse(await getResult(db, id))).toMatchObject({ stopReason: "optimal", metrics: { cost: 700 } });
});
