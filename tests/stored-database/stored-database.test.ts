import { readdirSync, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { tinyScenario } from "@airside/api/testing/scenarios";
import { testService } from "@airside/api/testing/service";
import { restoreBackup } from "@airside/store/backup/restore";
import { knownMigrations } from "@airside/store/migrate";
import { createTestDatabase, queryOnce } from "@airside/store/testing";
import { drain } from "@airside/worker";
import { expect, test } from "vitest";

const folder = new URL("fixtures/", import.meta.url);
const fixtures = readdirSync(folder).flatMap((file) => /^(.*)\.jsonl$/.exec(file)?.[1] ?? []);
const read = (file: string): string => readFileSync(new URL(file, folder), "utf8");

test("today's schema has a fixture; record.ts makes one", () => {
  expect(fixtures).toContain(`schema-${knownMigrations().length}`);
});

test.for(fixtures)("the database of %s opens whole, answers as it did, and finishes its jobs", async (name) => {
  const { url } = await createTestDatabase();
  await restoreBackup(url, () => Readable.from([gzipSync(read(`${name}.jsonl`))]));
  const [{ schemaVersion }, ...lines] = read(`${name}.jsonl`)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const stored = lines.slice(0, -1);
  const tables = await queryOnce(
    url,
    "select tablename from pg_tables where schemaname = 'public' and tablename <> 'migrations'",
  );
  for (const { tablename } of tables) {
    const expected = stored.filter(([table]) => table === tablename).map(([, row]) => expect.objectContaining(row));
    const rows = await queryOnce(
      `${url}?options=-c%20timezone%3DUTC`,
      `select row_to_json(entry) as row from ${tablename} entry`,
    );
    expect(rows.map(({ row }) => row)).toEqual(expect.arrayContaining(expected));
    if (schemaVersion === knownMigrations().length) expect(expected, tablename).not.toEqual([]);
  }

  const { key, unfinished, answers } = JSON.parse(read(`${name}.expected.json`));
  const { store, call } = await testService({ DATABASE_URL: url });
  const ask = async (path, body?) => (await call(body ? "POST" : "GET", path, body, { "X-API-Key": key })).body;
  expect((await call("GET", "/v1/jobs")).status).toBe(401);
  for (const [path, answer] of Object.entries(answers)) expect(await ask(path), path).toMatchObject(answer);

  const { id } = await ask("/v1/jobs", { scenario: tinyScenario() });
  expect((await ask("/v1/jobs")).items[0].id).toBe(id);
  await drain(store);
  for (const job of [...unfinished, id]) expect((await ask(`/v1/jobs/${job}`)).status).toBe("succeeded");
});
