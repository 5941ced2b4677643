import { type Config, openStore, readConfig, type Store } from "@airside/store";
import { type EmbeddedPostgres, joinEmbeddedPostgres, startEmbeddedPostgres } from "@airside/store/embedded";
import { dataDir } from "./data-dir.ts";
import { reportFailure } from "./failure.ts";

export interface StoreOptions {
  /** Refuses an embedded Postgres that another process runs, where the default is to share it. */
  alone?: boolean;
  /** The level where LOG_LEVEL is not set. */
  logLevel?: string;
}

/** Without its database the process is of no use, and whatever supervises it should know. */
function onLost(error: unknown): void {
  reportFailure(error);
  process.exit();
}

async function reachPostgres({ databaseUrl }: Config, alone = false): Promise<EmbeddedPostgres> {
  if (databaseUrl !== undefined) return { url: databaseUrl, stop: async () => {} };
  return (alone ? startEmbeddedPostgres : joinEmbeddedPostgres)(dataDir(), { onLost });
}

/** Runs `use` with the settings, and with the Postgres that they name running: DATABASE_URL, or else the embedded one. */
export async function withPostgres<Value>(
  use: (config: Config & { databaseUrl: string }) => Promise<Value>,
  options: StoreOptions = {},
): Promise<Value> {
  const config = readConfig({ ...process.env, LOG_LEVEL: process.env.LOG_LEVEL || options.logLevel });
  const postgres = await reachPostgres(config, options.alone);
  try {
    return await use({ ...config, databaseUrl: postgres.url });
  } finally {
    await postgres.stop();
  }
}

/** Runs `use` on the migrated store that the settings name. */
export function withStore<Value>(use: (store: Store) => Promise<Value>, options?: StoreOptions): Promise<Value> {
  return withPostgres(async (config) => {
    const store = await openStore(config);
    return use(store).finally(() => store.close());
  }, options);
}
