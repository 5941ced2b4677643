import { expect, test } from "vitest";
import { readConfig } from "./config.ts";
import { knownMigrations } from "./migrate.ts";
import { openStore } from "./store.ts";
import { createTestDatabase, queryOnce } from "./testing/index.ts";
import { testStore } from "./testing/store.ts";

test("many stores may migrate one database at once", async () => {
  const { url } = await createTestDatabase();
  await Promise.all(
    Array.from({ length: 6 }, () => testStore({ DATABASE_URL: url, AIRSIDE_FIRST_KEY: "k".repeat(16) })),
  );
  expect(await queryOnce(url, "select from migrations")).toHaveLength(knownMigrations().length);
  expect(await queryOnce(url, "select from api_keys")).toHaveLength(1);
});

test("a wrong password is reported at once, and not repeated", async () => {
  const url = new URL((await createTestDatabase()).url);
  url.password = "not-the-password";
  const error = await openStore(readConfig({ DATABASE_URL: url.href })).catch((thrown) => thrown);
  expect(error.message).toMatch(/DATABASE_URL: password authentication failed/);
  expect(error.stack).not.toContain(url.password);
});

test("every bad setting is named, without its value", () => {
  const bad = {
    PORT: "http",
    DATABASE_URL: "mysql://u:secret@h",
    REDIS_URL: "redis://u:secret/1@h",
    AIRSIDE_FIRST_KEY: "secret",
    AIRSIDE_KINDS: "fleet,flet",
  };
  expect(() => readConfig(bad)).toThrow(
    /^PORT: .*\nDATABASE_URL: .*\nREDIS_URL: .*\nAIRSIDE_FIRST_KEY: .*\nAIRSIDE_KINDS: .*$/,
  );
  expect(() => readConfig(bad)).not.toThrow(/secret/);
  expect(readConfig({ PORT: "", AIRSIDE_KINDS: "crew, fleet" })).toMatchObject({
    port: 3000,
    kinds: ["crew", "fleet"],
  });
});
