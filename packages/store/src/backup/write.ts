import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type pg from "pg";
import { settingsSql, withConnection } from "../database.ts";
import { isUsed, knownMigrations, schemaVersion } from "../migrate.ts";
import { type Header, type Trailer, tablesAt } from "./format.ts";

/** Few, since a row may hold a whole scenario. */
const ROWS_PER_FETCH = 25;

async function* lines(client: pg.Client, trailer: Trailer): AsyncGenerator<string> {
  const header: Header = { airsideBackup: 1, schemaVersion: await schemaVersion(client) };
  if (header.schemaVersion > knownMigrations().length) {
    throw new Error("A newer Airside has used this database. Make the backup with that one.");
  }
  yield `${JSON.stringify(header)}\n`;
  for (const table of tablesAt(header.schemaVersion)) {
    await client.query(`declare dump cursor for select row_to_json(entry)::text as json from "${table}" entry`);
    for (;;) {
      const { rows } = await client.query<{ json: string }>(`fetch ${ROWS_PER_FETCH} from dump`);
      if (rows.length === 0) break;
      trailer.rows += rows.length;
      for (const { json } of rows) yield `["${table}",${json}]\n`;
    }
    await client.query("close dump");
  }
  yield `${JSON.stringify(trailer)}\n`;
}

/**
 * Writes the whole database as it is at one instant. The service may go on running.
 * @returns the number of rows
 */
export function writeBackup(databaseUrl: string, open: () => Writable, schema = "public"): Promise<number> {
  return withConnection(databaseUrl, async (client) => {
    await client.query(`begin isolation level repeatable read read only; ${settingsSql("local", schema)}`);
    if (!(await isUsed(client))) {
      throw new Error(
        "Airside has never used this database, so it has nothing to save. Check DATABASE_URL, AIRSIDE_SCHEMA or AIRSIDE_DATA_DIR.",
      );
    }
    const trailer = { rows: 0 };
    await pipeline(lines(client, trailer), createGzip(), open());
    await client.query("commit");
    return trailer.rows;
  });
}
