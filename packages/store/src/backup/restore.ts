import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import type pg from "pg";
import { settingsSql, withConnection } from "../database.ts";
import { applyMigrations, isUsed, knownMigrations } from "../migrate.ts";
import { type Header, tablesAt } from "./format.ts";

const BATCH_CHARACTERS = 2 ** 22;

/** The backup or its target is unfit. Nothing has been changed. */
export class RestoreError extends Error {}

function damaged(): RestoreError {
  return new RestoreError("The file is not a whole Airside backup. Nothing was restored.");
}

/** Splits at line feeds alone: readline also splits at U+2028, which a name may hold. */
async function* readLines(input: Readable): AsyncGenerator<string, void> {
  let rest = "";
  try {
    for await (const chunk of pipeline(input, createGunzip(), () => {}).setEncoding("utf8")) {
      const parts: string[] = chunk.split("\n");
      parts[0] = rest + parts[0];
      rest = parts.pop() ?? "";
      yield* parts;
    }
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code?.startsWith("Z_") ? damaged() : error;
  }
}

function readHeader(line = ""): Header {
  if (!line.startsWith('{"airsideBackup":')) throw damaged();
  const header: Header = JSON.parse(line);
  if (header.airsideBackup !== 1 || header.schemaVersion > knownMigrations().length) {
    throw new RestoreError("A newer Airside made this backup. Restore it with that one.");
  }
  return header;
}

async function loadRows(client: pg.Client, lines: AsyncIterable<string>, tables: string[]): Promise<number> {
  let batch = { table: "", rows: [] as string[], characters: 0 };
  let count = 0;
  for await (const line of lines) {
    const table = /^\["(\w+)",/.exec(line)?.[1] ?? "";
    if (table !== batch.table || batch.characters > BATCH_CHARACTERS) {
      const insert = `insert into "${batch.table}" select * from json_populate_recordset(null::"${batch.table}", $1)`;
      if (batch.rows.length > 0) await client.query(insert, [`[${batch.rows}]`]);
      batch = { table, rows: [], characters: 0 };
    }
    if (line === JSON.stringify({ rows: count })) {
      // Only at its end does gzip show whether the content was intact.
      for await (const _extra of lines) throw damaged();
      return count;
    }
    if (!tables.includes(table)) break;
    batch.rows.push(line.slice(table.length + 4, -1));
    batch.characters += line.length;
    count++;
  }
  throw damaged();
}

/** Rows come in no order, so the foreign keys are checked once all are in. */
async function withoutForeignKeys<Value>(
  client: pg.Client,
  tables: string[],
  work: () => Promise<Value>,
): Promise<Value> {
  const { rows } = await client.query<{ drop: string; add: string }>(
    `select format('alter table %s drop constraint %I', conrelid::regclass, conname) as drop,
      format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as add
    from pg_constraint where contype = 'f' and conrelid = any ($1::regclass[])`,
    [tables],
  );
  for (const { drop } of rows) await client.query(drop);
  const value = await work();
  for (const { add } of rows) await client.query(add);
  return value;
}

async function advanceSequences(client: pg.Client, tables: string[]): Promise<void> {
  const { rows } = await client.query<{ advance: string }>(
    `select format('select setval(%L, max(%I)) from %s', sequence, attname, attrelid::regclass) as advance
    from (select attname, attrelid, pg_get_serial_sequence(attrelid::regclass::text, attname) as sequence
      from pg_attribute where attrelid = any ($1::regclass[]) and attnum > 0 and not attisdropped) columns
    where sequence is not null`,
    [tables],
  );
  for (const { advance } of rows) await client.query(advance);
}

/**
 * Loads a backup into a database that Airside has never used, and migrates it to this release. All or nothing.
 * @returns the number of rows
 */
export function restoreBackup(databaseUrl: string, open: () => Readable, schema = "public"): Promise<number> {
  return withConnection(databaseUrl, async (client) => {
    await client.query(`begin; ${settingsSql("local", schema)}`);
    if (await isUsed(client)) {
      throw new RestoreError("This database is in use. Restore into a new one: set DATABASE_URL or AIRSIDE_DATA_DIR.");
    }
    const lines = readLines(open());
    const { schemaVersion } = readHeader((await lines.next()).value ?? undefined);
    const tables = tablesAt(schemaVersion);
    await applyMigrations(client, schema, schemaVersion);
    const count = await withoutForeignKeys(client, tables, () => loadRows(client, lines, tables));
    await advanceSequences(client, tables);
    await applyMigrations(client, schema);
    await client.query("commit");
    return count;
  });
}
