import { accessSync, constants, existsSync, mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { accountFor } from "./account.ts";
import { prepareBinaries } from "./binaries.ts";
import { type Cluster, clusterPath, clusterUrl, ensureCluster } from "./cluster.ts";
import { DataDirInUseError, lockDataDir } from "./lock.ts";
import { type Postmaster, readPidFile, startPostmaster } from "./postmaster.ts";

export { DataDirInUseError };

const JOIN_PATIENCE_MS = 60_000;

export interface EmbeddedOptions {
  /** Default: the one of last time, or a free one. The server listens on 127.0.0.1 only. */
  port?: number;
  /** False turns fsync off, for data that need not outlive a power cut. Default true. */
  durable?: boolean;
  /** A server that dies is started again on its port. This is called if that fails. */
  onLost?: (error: unknown) => void;
}

export interface EmbeddedPostgres {
  /** The connection URL, with the password. */
  url: string;
  /** Shuts the server down cleanly. It also stops by itself when this process dies. */
  stop(): Promise<void>;
}

function ensureWritable(dataDir: string): void {
  try {
    mkdirSync(dataDir, { recursive: true });
    for (const path of [dataDir, clusterPath(dataDir)].filter(existsSync)) accessSync(path, constants.W_OK);
  } catch (cause) {
    throw new Error(
      `Cannot keep data in ${dataDir} (${(cause as Error).message}). ` +
        "Run as the user who owns it, or set AIRSIDE_DATA_DIR to another folder.",
      { cause },
    );
  }
}

/** Restarts the server whenever it dies. @returns a function that stops it for good */
function keepRunning(cluster: Cluster, first: Postmaster, onLost: EmbeddedOptions["onLost"]): () => Promise<void> {
  let stopping = false;
  let current: Promise<Postmaster | undefined> = Promise.resolve(first);

  async function watch(): Promise<void> {
    for (let server = await current; server; server = await current) {
      await server.exited;
      if (stopping) return;
      current = startPostmaster(cluster, first.port).catch((error) => void onLost?.(error));
    }
  }

  void watch();
  return async () => {
    stopping = true;
    await (await current)?.stop();
  };
}

/**
 * Runs a real Postgres on the data in `directory`, which is made on first use, with a random password.
 * @throws DataDirInUseError if another process runs it already
 */
export async function startEmbeddedPostgres(
  directory: string,
  { port, durable = true, onLost }: EmbeddedOptions = {},
): Promise<EmbeddedPostgres> {
  const dataDir = resolve(directory);
  ensureWritable(dataDir);
  const undo: (() => void | Promise<void>)[] = [await lockDataDir(dataDir)];
  let stopped: Promise<void> | undefined;

  async function unwind(): Promise<void> {
    for (const step of undo.reverse()) await step();
  }

  try {
    const path = clusterPath(dataDir);
    const account = accountFor(path);
    const cluster = { path, account, durable, binaries: prepareBinaries(account) };
    undo.push(cluster.binaries.release);
    await ensureCluster(cluster);
    const server = await startPostmaster(cluster, port);
    undo.push(keepRunning(cluster, server, onLost));
    return { url: clusterUrl(path, server.port), stop: () => (stopped ??= unwind()) };
  } catch (error) {
    await unwind();
    throw error;
  }
}

/** Joins the server that another process runs on this data, waiting while it starts; or else starts one. */
export async function joinEmbeddedPostgres(directory: string, options?: EmbeddedOptions): Promise<EmbeddedPostgres> {
  const path = clusterPath(resolve(directory));
  const giveUpAt = Date.now() + JOIN_PATIENCE_MS;
  for (;;) {
    try {
      return await startEmbeddedPostgres(directory, options);
    } catch (error) {
      if (!(error instanceof DataDirInUseError) || Date.now() > giveUpAt) throw error;
      const server = readPidFile(path);
      if (server?.ready) return { url: clusterUrl(path, server.port), stop: async () => {} };
    }
  }
}
