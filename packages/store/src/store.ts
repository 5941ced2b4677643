import { setTimeout as sleep } from "node:timers/promises";
import { drizzle } from "drizzle-orm/node-postgres";
import pTimeout from "p-timeout";
import type { Config } from "./config.ts";
import { createPool, type Database, withConnection } from "./database.ts";
import { isOutage, UnusablePostgresError } from "./errors.ts";
import { storeKey } from "./keys.ts";
import { createLogger, type Logger } from "./log.ts";
import { migrate } from "./migrate.ts";
import { postgresBackend, redisBackend } from "./queue/backend.ts";
import { JobQueue } from "./queue/job-queue.ts";

const START_PATIENCE_MS = 15_000;

/** One process's hold on Postgres and the queue. The API and a worker may share it. */
export interface Store {
  readonly config: Config;
  readonly log: Logger;
  readonly db: Database;
  readonly queue: JobQueue;
  /** Migrates, and stores the first key. Done once; after a failure the next call tries again. */
  ready(): Promise<void>;
  close(): Promise<void>;
}

/** A store that connects when it is first used. */
export function createStore(config: Config, log: Logger = createLogger(config.logLevel)): Store {
  const { databaseUrl, redisUrl, firstKey } = config;
  if (databaseUrl === undefined) throw new Error("DATABASE_URL is not set.");
  const pool = createPool({ connectionString: databaseUrl, max: 8 });
  const db = drizzle(pool);
  const queue = new JobQueue(redisUrl ? redisBackend(redisUrl) : postgresBackend(databaseUrl), log);
  let preparing: Promise<void> | undefined;

  const prepare = async (): Promise<void> => {
    await withConnection(databaseUrl, (client) => migrate(client, !redisUrl));
    if (firstKey) await storeKey(db, firstKey, "AIRSIDE_FIRST_KEY", "read-write");
  };

  return {
    config,
    log,
    db,
    queue,
    ready() {
      preparing ??= prepare().catch((error) => {
        preparing = undefined;
        throw error;
      });
      return preparing;
    },
    async close() {
      await pTimeout(Promise.allSettled([queue.close(), pool.end()]), { milliseconds: 1000, message: false });
    },
  };
}

/** A store that is ready. It waits a while for a Postgres that is still starting. */
export async function openStore(config: Config, log?: Logger): Promise<Store> {
  const store = createStore(config, log);
  const giveUpAt = Date.now() + START_PATIENCE_MS;
  for (;;) {
    try {
      await store.ready();
      return store;
    } catch (error) {
      if (!isOutage(error) || Date.now() > giveUpAt) {
        await store.close();
        throw new UnusablePostgresError(error);
      }
      store.log.warn({ err: error }, "waiting for Postgres");
      await sleep(1000);
    }
  }
}
