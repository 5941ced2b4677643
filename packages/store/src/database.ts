import { drizzle, type NodePgDatabase } from "drizzle-orm/node-postgres";
import pg from "pg";
import type { Config } from "./config.ts";
import { UnusablePostgresError } from "./errors.ts";

/** The pool, or one transaction. Drizzle's own `transaction` leaks a connection when BEGIN fails; use `inTransaction`. */
export type Database = Omit<NodePgDatabase, "transaction"> & { $client: pg.Pool | pg.PoolClient | pg.Client };

const CONNECTION = { application_name: "airside", connectionTimeoutMillis: 5000 };
/** Frees the locks of a process that freezes halfway through a transaction. */
export const IDLE_TIMEOUT = "set local idle_in_transaction_session_timeout = '10s'";

/** What our SQL relies on, whatever the server's own defaults: the schema, and how dates and numbers are written. */
export function settingsSql(scope: "session" | "local", schema: string, more: string[] = []): string {
  const settings = [`search_path = "${schema}"`, "datestyle = iso", "extra_float_digits = 1", ...more];
  return settings.map((setting) => `set ${scope} ${setting}`).join("; ");
}

/** A pooler greets its clients with a process id of its own making. */
async function isPooler(client: pg.ClientBase): Promise<boolean> {
  const { rows } = await client.query("select pg_backend_pid() as pid");
  return rows[0].pid !== Reflect.get(client, "processID");
}

/**
 * A pool that gives up on a dead server quickly, and whose broken connections never end the process.
 * A pooler in transaction mode lends each transaction another session, which other programs share. Behind one, nothing
 * is left in the session: each statement gets a transaction that carries the settings, and none is prepared by name.
 */
export class Pool extends pg.Pool {
  /** False behind a pooler, and until the first connection has shown that there is none. */
  ownsSessions = false;
  private readonly begin: string;

  constructor(url: string, { schema, poolMode }: Pick<Config, "schema" | "poolMode">, settings: string[] = []) {
    super({ ...CONNECTION, connectionString: url, max: 8, query_timeout: 30_000, keepAlive: true });
    this.begin = `begin; ${IDLE_TIMEOUT}; ${settingsSql("local", schema, settings)}`;
    // Each such error also fails the query in flight or the next one, and is reported there.
    const ignore = (): void => {};
    this.on("error", ignore);
    this.options.onConnect = async (client) => {
      client.on("error", ignore);
      this.ownsSessions = poolMode ? poolMode === "session" : !(await isPooler(client));
      if (this.ownsSessions) await client.query(settingsSql("session", schema, settings));
    };
  }

  override query = ((statement: string | pg.QueryConfig, values?: unknown[]) => {
    if (this.ownsSessions) return super.query(statement, values);
    const unnamed = typeof statement === "string" ? statement : { ...statement, name: undefined };
    return this.transaction((client) => client.query(unnamed, values));
  }) as pg.Pool["query"];

  async transaction<Value>(work: (client: pg.PoolClient) => Promise<Value>): Promise<Value> {
    const client = await this.connect();
    try {
      await client.query(this.begin);
      const value = await work(client);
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
}

/** Runs `work` on a connection of its own, without time limits: for migrations, backups and the like. */
export async function withConnection<Value>(url: string, work: (client: pg.Client) => Promise<Value>): Promise<Value> {
  const client = new pg.Client({ ...CONNECTION, connectionString: url });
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
export function inTransaction<Value>(db: Database, work: (tx: Database) => Promise<Value>): Promise<Value> {
  return db.$client instanceof Pool ? db.$client.transaction((client) => work(drizzle(client))) : work(db);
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
  return async ({ $client: client }, given = {}) => {
    const values = fields.map((field) => given[field]);
    // Only the pool knows whether a name is safe to use.
    return (await client.query<Row>({ name: client instanceof Pool ? name : undefined, text, values })).rows;
  };
}

/** Whether Postgres would take `id` for a uuid. Anything else names nothing. */
export function isUuid(id: string): boolean {
  return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(id);
}
