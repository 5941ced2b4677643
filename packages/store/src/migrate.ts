import { fileURLToPath } from "node:url";
import {
  assertSchemaCompatibility,
  DEFAULT_SCHEMA,
  LATEST_SCHEMA_VERSION,
  runMigrations,
  SchemaMigrationRequiredError,
} from "bullmq";
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import type pg from "pg";
import { IDLE_TIMEOUT, settingsSql } from "./database.ts";

const FOLDER = new URL(import.meta.url.endsWith(".ts") ? "../../../migrations" : "./migrations", import.meta.url);
const MIGRATION_LOCK = 0x41_49_52_53;

/** The migrations of this release, oldest first. */
export function knownMigrations(): MigrationMeta[] {
  return readMigrationFiles({ migrationsFolder: fileURLToPath(FOLDER) });
}

/** The schema of BullMQ's tables, beside the one of ours. */
export function queueSchemaOf(schema: string): string {
  return schema === "public" ? DEFAULT_SCHEMA : `${schema}_${DEFAULT_SCHEMA}`;
}

/** Whether Airside has ever used the current schema. */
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
export async function applyMigrations(client: pg.Client, schema: string, version = Infinity): Promise<void> {
  await client.query("select pg_advisory_xact_lock($1)", [MIGRATION_LOCK]);
  // Even with "if not exists", the statement would need the right to create schemas.
  const existing = await client.query("select from pg_namespace where nspname = $1", [schema]);
  if (existing.rowCount === 0) await client.query(`create schema "${schema}"`);
  await client.query(`create table if not exists migrations (
    version integer primary key, applied_at timestamptz not null default now())`);
  let applied = await schemaVersion(client);
  for (const { sql } of knownMigrations().slice(applied, version)) {
    // drizzle-kit writes the default schema into every reference.
    for (const statement of sql) await client.query(statement.replaceAll('"public".', `"${schema}".`));
    await client.query("insert into migrations (version) values ($1)", [++applied]);
  }
}

async function queueIsCurrent(client: pg.Client, queueSchema: string): Promise<boolean> {
  try {
    return (await assertSchemaCompatibility(client, queueSchema)) >= LATEST_SCHEMA_VERSION;
  } catch (error) {
    if (error instanceof SchemaMigrationRequiredError) return false;
    throw error;
  }
}

/**
 * Brings the tables up to date, BullMQ's too if it runs on Postgres. Any number of processes may do so at once.
 * Where they are up to date it only reads, so it waits for no backup and needs no right to create anything.
 * @returns whether anything was behind
 */
export async function migrate(client: pg.Client, schema: string, withQueue: boolean): Promise<boolean> {
  await client.query(`begin; ${IDLE_TIMEOUT}; ${settingsSql("local", schema)}`);
  const behind = !(await isUsed(client)) || (await schemaVersion(client)) < knownMigrations().length;
  if (behind) await applyMigrations(client, schema);
  await client.query("commit");
  if (!withQueue || (await queueIsCurrent(client, queueSchemaOf(schema)))) return behind;
  await runMigrations(client, queueSchemaOf(schema));
  return true;
}
