import { expect, test } from "vitest";
import { testStore } from "../testing/store.ts";
import { claimJob, recordCrash, saveSnapshot } from "./attempts.ts";
import { retryJob } from "./control.ts";
import { settleRaces } from "./race.ts";
import { getJob } from "./read.ts";
import { getResult } from "./results.ts";

test("a race fails when all its seeds do, and after a retry one seed is enough", async () => {
  const { store, db, submit } = await testStore();
  const { id } = await submit({ race: 2 });
  const claim = () => claimJob(db, ["makespan"]);
  async function crashTheRest() {
    for (let seed = await claim(); seed; seed = await claim()) await recordCrash(db, seed, "It broke.");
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
