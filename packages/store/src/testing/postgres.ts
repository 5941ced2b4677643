import { randomBytes } from "node:crypto";
import pg from "pg";
import { withConnection } from "../database.ts";
import { startEmbeddedPostgres } from "../embedded/index.ts";
import { migrate } from "../migrate.ts";
import { startTestServer, type TestServer } from "./server.ts";

/** The database of which a migrated one is a copy. */
const MIGRATED = "migrated";

/** A Postgres that a test may stop and restart. It takes a second or two; `createTestDatabase` is far cheaper. */
export function startTestPostgres(): Promise<TestServer> {
  return startTestServer((directory, port) => startEmbeddedPostgres(directory, { port, durable: false }));
}

/** Runs one statement on a connection of its own. */
export async function queryOnce(url: string, sql: string): Promise<Record<string, unknown>[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

/** The Postgres that the whole test run shares. */
export async function startSharedPostgres(): Promise<TestServer> {
  const server = await startTestPostgres();
  // Autovacuum would start a process for each of a hundred finished databases, every minute.
  for (const sql of ["alter system set autovacuum = off", "select pg_reload_conf()", `create database ${MIGRATED}`])
    await queryOnce(server.url, sql);
  await withConnection(new URL(`/${MIGRATED}`, server.url).href, (client) => migrate(client, "public", true));
  return server;
}

/**
 * A database on the shared Postgres. It goes with the run, or earlier by `drop`.
 * @param migrated with our tables and BullMQ's, which is quicker than making them; otherwise it is empty
 */
export async function createTestDatabase({ migrated = false } = {}): Promise<{ url: string; drop(): Promise<void> }> {
  const response = await fetch(process.env.AIRSIDE_TEST_POSTGRES ?? "");
  const serverUrl = await response.text();
  if (!response.ok) throw new Error(serverUrl);
  const name = `test_${randomBytes(8).toString("hex")}`;
  await queryOnce(
    serverUrl,
    `create database ${name} template ${migrated ? MIGRATED : "template1"} strategy file_copy`,
  );
  return {
    url: new URL(`/${name}`, serverUrl).href,
    drop: async () => void (await queryOnce(serverUrl, `drop database if exists ${name} with (force)`)),
  };
}
