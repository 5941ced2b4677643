// The service on Postgres as providers offer it.
import { chownSync, statSync } from "node:fs";
import { join } from "node:path";
import { tinyScenario } from "@airside/api/testing/scenarios";
import { testService } from "@airside/api/testing/service";
import { clusterPath } from "@airside/store/embedded/cluster";
import {
  createTestDatabase,
  eventually,
  hasProgram,
  queryOnce,
  startTestPgBouncer,
  startTestPostgres,
  temporaryDirectory,
} from "@airside/store/testing";
import { drain } from "@airside/worker";
import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { issueCertificate } from "./testing/certificate.ts";
import { airside } from "./testing/command.ts";

const tiny = { scenario: tinyScenario() };

/** A database whose defaults are not those that Airside was written on. */
async function oddDatabase(): Promise<string> {
  const { url } = await createTestDatabase();
  const name = new URL(url).pathname.slice(1);
  await queryOnce(
    url,
    `alter database ${name} set datestyle = 'SQL, DMY'; alter database ${name} set timezone = 'Asia/Kolkata'`,
  );
  return url;
}

async function expectToWork({ call, get, submit, ended, work }): Promise<void> {
  const ids = await Promise.all([submit(tiny), submit(tiny), submit({ ...tiny, race: 2 })]);
  const worker = work();
  for (const id of ids) {
    const job = await ended(id);
    expect([job.status, (await get(`/v1/jobs/${id}/result`)).objective]).toEqual(["succeeded", 3]);
    expect(Math.abs(Date.parse(job.createdAt) - Date.now())).toBeLessThan(600_000);
    expect((await get("/v1/jobs")).items).toContainEqual(job);
  }
  const { scenarioId } = await ended(ids[0]);
  const schedule = await call("POST", "/v1/schedules", { scenarioId, cron: "0 2 3 4 *" });
  expect(schedule.body.nextRunAt).toMatch(/-04-03T02:00:00.000Z$/);
  await worker.stop();
}

test.runIf(hasProgram("pgbouncer", "the test behind a pooler"))(
  "behind a pooler in transaction mode everything works, and no session is left changed",
  async () => {
    const pooler = await startTestPgBouncer(await oddDatabase());
    onTestFinished(pooler.dispose);
    const env = { DATABASE_URL: pooler.url, AIRSIDE_SCHEMA: "airside" };
    const service = await testService(env);
    await expectToWork(service);
    expect(service.logged.filter((line) => /"(warn|error)"/.test(line))).toEqual([expect.stringContaining("pooler")]);

    const state = `select current_setting('search_path') as path, current_setting('synchronous_commit') as commit,
      (select count(*) from pg_prepared_statements)::int + (select count(*) from pg_listening_channels())::int as left`;
    const [untouched] = await queryOnce((await createTestDatabase()).url, state);
    for (let turn = 0; turn < 4; turn++) expect(await queryOnce(pooler.url, state)).toEqual([untouched]);
  },
);

test("two installations share a database under schemas of their own, and a backup moves between schemas", async () => {
  const DATABASE_URL = await oddDatabase();
  const [one, other] = await Promise.all(
    ["one", "other"].map((name) => testService({ DATABASE_URL, AIRSIDE_SCHEMA: name })),
  );
  const waiting = await other.submit(tiny);
  await expectToWork(one);
  expect((await other.get("/v1/jobs")).items).toMatchObject([{ id: waiting, status: "queued" }]);
  expect(await queryOnce(DATABASE_URL, "select from pg_class where relnamespace = 'public'::regnamespace")).toEqual([]);

  const folder = temporaryDirectory();
  onTestFinished(folder.remove);
  const file = join(folder.path, "backup.gz");
  expect((await airside(["backup", file], { env: { DATABASE_URL, AIRSIDE_SCHEMA: "other" } })).code).toBe(0);
  expect((await airside(["restore", file], { env: { DATABASE_URL, AIRSIDE_SCHEMA: "copy" } })).code).toBe(0);
  const copy = await testService({ DATABASE_URL, AIRSIDE_SCHEMA: "copy" });
  expect(await copy.get("/v1/jobs")).toEqual(await other.get("/v1/jobs"));
});

test("after `airside migrate`, a start needs no right to create anything, and waits for no backup", async () => {
  const { url } = await createTestDatabase();
  const role = `app_${new URL(url).pathname.slice(1)}`;
  await queryOnce(url, `create role ${role} login password 'secret'`);
  const DATABASE_URL = Object.assign(new URL(url), { username: role, password: "secret" }).href;
  await expect(testService({ DATABASE_URL })).rejects.toThrow(/permission denied.*airside migrate/);

  expect(await airside(["migrate"], { env: { DATABASE_URL: url } })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("now up to date"),
  });
  await queryOnce(
    url,
    `grant usage on schema public, bullmq to ${role};
    grant select, insert, update, delete on all tables in schema public, bullmq to ${role};
    grant usage on all sequences in schema public, bullmq to ${role}`,
  );
  // The locks that pg_dump takes.
  const dump = new pg.Client(url);
  await dump.connect();
  onTestFinished(() => dump.end());
  const tables = await dump.query(
    "select schemaname || '.' || tablename as name from pg_tables where schemaname in ('public', 'bullmq')",
  );
  await dump.query(`begin; lock ${tables.rows.map(({ name }) => name)} in access share mode`);
  const { store, submit } = await testService({ DATABASE_URL });
  await submit(tiny);
  expect(await drain(store)).toEqual({ started: 1, emptied: true });
});

test.runIf(hasProgram("openssl", "the test of TLS to Postgres"))(
  "a provider's own CA is refused with advice that works",
  async () => {
    const postgres = await startTestPostgres();
    onTestFinished(postgres.dispose);
    const data = join(clusterPath(postgres.directory), "data");
    const { ca, key } = issueCertificate(data);
    chownSync(key, statSync(data).uid, statSync(data).gid);
    for (const setting of ["ssl_cert_file = 'server.pem'", "ssl = on"])
      await queryOnce(postgres.url, `alter system set ${setting}`);
    await queryOnce(postgres.url, "select pg_reload_conf()");
    await eventually(async () => (await queryOnce(postgres.url, "show ssl"))[0].ssl === "on");

    const url = postgres.url.replace("127.0.0.1", "localhost");
    await expect(testService({ DATABASE_URL: `${url}?sslmode=require` })).rejects.toThrow(
      /sslrootcert=.*sslmode=no-verify/,
    );
    for (const query of [`sslmode=verify-full&sslrootcert=${ca}`, "sslmode=no-verify"]) {
      const { store, submit } = await testService({ DATABASE_URL: `${url}?${query}` });
      await submit(tiny);
      expect(await (await store.queue.open("makespan")).getPrioritizedCount()).toBeGreaterThan(0);
      expect((await store.db.execute("select ssl from pg_stat_ssl where pid = pg_backend_pid()")).rows).toEqual([
        { ssl: true },
      ]);
    }
  },
);
