import { setTimeout as sleep } from "node:timers/promises";
import { kindNames } from "@airside/core";
import { drizzle } from "drizzle-orm/node-postgres";
import pMemoize from "p-memoize";
import pTimeout from "p-timeout";
import type { Config } from "./config.ts";
import { type Database, Pool, withConnection } from "./database.ts";
import { isOutage, UnusablePostgresError, UnusableRedisError } from "./errors.ts";
import { storeKey } from "./keys.ts";
import { createLogger, type Logger } from "./log.ts";
import { migrate } from "./migrate.ts";
import { JobQueue } from "./queue/job-queue.ts";
import { postgresBackend } from "./queue/postgres.ts";
import { redisBackend } from "./queue/redis.ts";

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
  const { databaseUrl, schema, redisUrl, firstKey } = config;
  if (databaseUrl === undefined) throw new Error("DATABASE_URL is not set.");
  const pool = new Pool(databaseUrl, config);
  const db = drizzle(pool);
  const backend = redisUrl ? redisBackend(redisUrl, config.redisPrefix) : postgresBackend(databaseUrl, config);
  const queue = new JobQueue(backend, log);
  const ready = pMemoize(async (): Promise<void> => {
    try {
      if (await withConnection(databaseUrl, (client) => migrate(client, schema, !redisUrl)))
        log.info("database migrated");
      if (firstKey) await storeKey(db, firstKey, "AIRSIDE_FIRST_KEY", "read-write");
    } catch (error) {
      throw new UnusablePostgresError(error);
    }
  });
  return {
    config,
    log,
    db,
    queue,
    ready,
    async close() {
      await pTimeout(Promise.allSettled([queue.close(), pool.end()]), { milliseconds: 1000, message: false });
    },
  };
}

async function waitForPostgres({ ready, log }: Store): Promise<void> {
  for (const giveUpAt = Date.now() + START_PATIENCE_MS; ; await sleep(1000)) {
    try {
      return await ready();
    } catch (error) {
      if (!isOutage(error) || Date.now() > giveUpAt) throw error;
      log.warn({ err: error }, "waiting for Postgres");
    }
  }
}

/** A queue that is down holds up no start, since jobs are accepted without it. One that refuses us does. */
async function checkQueue({ queue }: Store): Promise<void> {
  await pTimeout(queue.open(kindNames[0]), { milliseconds: 2000, message: false }).catch((error) => {
    if (error instanceof UnusableRedisError && error.misconfigured) throw error;
    queue.warn(error);
  });
}

/** A store that is ready. It waits a while for a Postgres that is still starting. */
export async function openStore(config: Config, log?: Logger): Promise<Store> {
  const store = createStore(config, log);
  try {
    await waitForPostgres(store);
    await checkQueue(store);
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}
