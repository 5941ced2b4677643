import { drizzle, type NodePgDatabase } from "drizzle-orm/node-postgres";
import pg from "pg";
import { UnusablePostgresError } from "./errors.ts";

/** The pool, or one transaction. Drizzle's own `transaction` leaks a connection when BEGIN fails; use `inTransaction`. */
export type Database = Omit<NodePgDatabase, "transaction"> & { $client: pg.Pool | pg.PoolClient | pg.Client };

/** A pool that gives up on a dead server quickly, and whose broken connections never end the process. */
export function createPool(config: pg.PoolConfig): pg.Pool {
  const pool = new pg.Pool({
    application_name: "airside",
    connectionTimeoutMillis: 5000,
    query_timeout: 30_000,
    keepAlive: true,
    ...config,
  });
  // Each such error also fails the query in flight or the next one, and is reported there.
  const ignore = (): void => {};
  return pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
}

/** Runs `work` on a connection of its own, without time limits: for migrations, backups and the like. */
export async function withConnection<Value>(url: string, work: (client: pg.Client) => Promise<Value>): Promise<Value> {
  const client = new pg.Client({ connectionString: url, application_name: "airside", connectionTimeoutMillis: 5000 });
  client.on("error", () => {});
  await client.connect().catch((error) => {
    throw new UnusablePostgresError(error);
  });
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

/** Runs `work` in a transaction. Given a transaction, it joins it. */
export async function inTransaction<Value>(db: Database, work: (tx: Database) => Promise<Value>): Promise<Value> {
  if (!(db.$client instanceof pg.Pool)) return work(db);
  const client = await db.$client.connect();
  try {
    // The timeout frees the locks of a process that freezes halfway.
    await client.query("begin; set local idle_in_transaction_session_timeout = '10s'");
    const value = await work(drizzle(client));
    await client.query("commit");
    client.release();
    return value;
  } catch (error) {
    await client.query("rollback").then(
      () => client.release(),
      () => client.release(true),
    );
    throw error;
  }
}

/**
 * A statement that each connection parses and plans once. For the few on every job's way,
 * where building and planning a query anew would cost more than running it.
 * @param statement SQL in which `$field` stands for that field of the values
 */
export function prepared<Row extends pg.QueryResultRow>(
  name: string,
  statement: string,
): (db: Database, values?: Record<string, unknown>) => Promise<Row[]> {
  const fields = [...new Set(statement.match(/(?<=\$)\w+/g))];
  const text = statement.replaceAll(/(?<=\$)\w+/g, (field) => String(fields.indexOf(field) + 1));
  return async (db, values = {}) =>
    (await db.$client.query<Row>({ name, text, values: fields.map((field) => values[field]) })).rows;
}

/** Whether Postgres would take `id` for a uuid. Anything else names nothing. */
export function isUuid(id: string): boolean {
  return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(id);
}
