import { fileURLToPath } from "node:url";
import { runMigrations } from "bullmq";
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import type pg from "pg";

const FOLDER = new URL(import.meta.url.endsWith(".ts") ? "../../../migrations" : "./migrations", import.meta.url);
const MIGRATION_LOCK = 0x41_49_52_53;

/** The migrations of this release, oldest first. */
export function knownMigrations(): MigrationMeta[] {
  return readMigrationFiles({ migrationsFolder: fileURLToPath(FOLDER) });
}

/** Whether Airside has ever used the database. */
export async function isUsed(client: pg.Client): Promise<boolean> {
  const { rows } = await client.query("select to_regclass('migrations') is not null as used");
  return rows[0].used;
}

/** How many migrations the database has had. */
export async function schemaVersion(client: pg.Client): Promise<number> {
  const { rows } = await client.query("select count(*)::int as version from migrations");
  return rows[0].version;
}

/**
 * Applies the first `version` migrations, as far as they are missing, inside the caller's transaction.
 * Drizzle's own migrator takes no lock, and cannot stop at the version that a backup was made with.
 */
export async function applyMigrations(client: pg.Client, version = Infinity): Promise<void> {
  await client.query("select pg_advisory_xact_lock($1)", [MIGRATION_LOCK]);
  await client.query(`create table if not exists migrations (
    version integer primary key, applied_at timestamptz not null default now())`);
  let applied = await schemaVersion(client);
  for (const { sql } of knownMigrations().slice(applied, version)) {
    for (const statement of sql) await client.query(statement);
    await client.query("insert into migrations (version) values ($1)", [++applied]);
  }
}

/** Brings the tables up to date, BullMQ's too if it runs on Postgres. Any number of processes may do so at once. */
export async function migrate(client: pg.Client, withQueue: boolean): Promise<void> {
  await client.query("begin; set local idle_in_transaction_session_timeout = '10s'");
  await applyMigrations(client);
  await client.query("commit");
  if (withQueue) await runMigrations(client);
}
