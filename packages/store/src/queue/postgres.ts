import { setTimeout as sleep } from "node:timers/promises";
import { PostgresConnection, PostgresQueueBackend } from "bullmq";
import pLimit from "p-limit";
import pMemoize from "p-memoize";
import type { Config } from "../config.ts";
import { Pool } from "../database.ts";
import { queueSchemaOf } from "../migrate.ts";
import type { Backend, Connection } from "./job-queue.ts";

/** Behind a pooler LISTEN does not work, so a worker looks for jobs this often. */
const POLL_MS = 250;

/** BullMQ on Postgres, with a pool of its own so that it never keeps a request waiting for a connection. */
export function postgresBackend(url: string, { schema: ours, poolMode }: Config): Backend {
  const schema = queueSchemaOf(ours);
  // What a crash takes from the queue the reconciler puts back, so nothing waits for the disk.
  const pool = new Pool(url, { schema, poolMode }, ["synchronous_commit = off"]).setMaxListeners(0);
  let shared: PostgresConnection | undefined;

  // BullMQ never retries a connection that failed to start, so each try makes a new one.
  const connect = pMemoize(async (): Promise<Connection> => {
    // Given a pool, BullMQ takes no schema. All queues share this, and so one session that listens for new jobs.
    const connection = Object.assign(new PostgresConnection(pool), { schema }).setMaxListeners(0);
    shared = connection;
    await connection.waitUntilReady();
    const inTurn = pLimit(1);
    const factory: Connection["factory"] = (name, options) => {
      const backend = new PostgresQueueBackend(connection, name, { ...options, connection: pool }, false);
      connection.on("listenerinvalidated", () => backend.reconnectBlocking());
      // Each queue sends its own LISTEN on that session, and pg wants one statement at a time.
      const listen: () => Promise<unknown> = Reflect.get(backend, "ensureListening").bind(backend);
      Object.assign(backend, { ensureListening: () => inTurn(listen) });
      if (!pool.ownsSessions) backend.waitForJob = () => sleep(POLL_MS, null);
      return backend;
    };
    return { options: { connection: pool }, factory, polls: !pool.ownsSessions };
  });

  return { connect, close: async () => void (await Promise.all([shared?.close(), pool.end()])) };
}
