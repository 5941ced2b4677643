import { longJob, tinyScenario } from "@airside/api/testing/scenarios";
import { testService } from "@airside/api/testing/service";
import { clusterPath } from "@airside/store/embedded/cluster";
import { readPidFile } from "@airside/store/embedded/postmaster";
import { startAttempt } from "@airside/store/jobs/attempts";
import { descendants, eventually, startTestPostgres, stillRunning, type TestServer } from "@airside/store/testing";
import { expect, onTestFinished, test } from "vitest";
import { upkeep } from "./upkeep.ts";

/** Runs `meanwhile` with every process of the server stopped, so that it refuses nothing and answers nothing. */
async function whileFrozen<Value>(postgres: TestServer, meanwhile: () => Promise<Value>): Promise<Value> {
  const { pid } = readPidFile(clusterPath(postgres.directory));
  process.kill(pid, "SIGSTOP");
  const children = descendants(pid);
  try {
    for (const child of children) process.kill(child, "SIGSTOP");
    return await meanwhile();
  } finally {
    for (const member of [...stillRunning(children), pid]) process.kill(member, "SIGCONT");
  }
}

test("a frozen Postgres gets a 503, holds up no worker's stop, and leaves live workers time to renew", async () => {
  const postgres = await startTestPostgres();
  onTestFinished(() => postgres.dispose());
  const { store, call, get, submit, until, work } = await testService({ DATABASE_URL: postgres.url });
  const id = await submit({ scenario: tinyScenario() });
  await (await store.queue.worker("makespan")).getNextJob("token");
  await startAttempt(store.db, id);
  const lockFor = (milliseconds) =>
    store.db.execute(`update bullmq.job set locked_until_ms = ${Date.now() + milliseconds} where id = '${id}'`);
  await lockFor(3_600_000);
  const worker = work();
  await until(await submit(longJob()), (job) => job.progress.objective);
  const rounds = upkeep(store, 0, new AbortController().signal);
  const statusAfterRound = async () => {
    expect((await rounds.next()).value).toBeUndefined();
    return (await get(`/v1/jobs/${id}`)).status;
  };
  await statusAfterRound();
  await lockFor(4000);

  const events: unknown[] = [];
  await whileFrozen(postgres, () =>
    Promise.all([
      worker.stop().then(() => events.push("stopped")),
      call("GET", "/v1/jobs").then(({ status }) => events.push(status)),
    ]),
  );
  expect(events).toEqual(["stopped", 503]);

  expect(await statusAfterRound()).toBe("running");
  await eventually(async () => (await statusAfterRound()) === "queued", 200);
});
