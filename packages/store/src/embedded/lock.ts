import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const LOCK_NAME = /^lock-(\d+)-[0-9a-f]+$/;
/** Systems cap a socket's whole path at about 104 bytes, and a lock's name takes up to 22. */
const LONGEST_DIRECTORY = 80;
const TRIES = 4;

/** Another process is running the embedded Postgres on this data. */
export class DataDirInUseError extends Error {
  override readonly name = "DataDirInUseError";

  constructor(dataDir: string, pid: string) {
    super(
      `The data in ${dataDir} is in use by another Airside (process ${pid}). ` +
        "Stop that one, or set AIRSIDE_DATA_DIR to another folder. To share one database, give both a DATABASE_URL.",
    );
  }
}

function isListening(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(path, () => {
      socket.destroy();
      resolve(true);
    });
    socket.on("error", ({ code }: NodeJS.ErrnoException) => resolve(code !== "ECONNREFUSED" && code !== "ENOENT"));
  });
}

/** The process id of a living holder other than `own`. The sockets of dead ones are removed. */
async function findRival(directory: string, own: string): Promise<string | undefined> {
  for (const name of readdirSync(directory)) {
    const pid = LOCK_NAME.exec(name)?.[1];
    if (pid === undefined || name === own) continue;
    if (await isListening(join(directory, name))) return pid;
    rmSync(join(directory, name), { force: true });
  }
  return undefined;
}

/** Each contender listens first and looks for others second, so two can never both win. */
async function contend(dataDir: string, shortPath: string): Promise<() => void> {
  for (let tries = 1; ; tries++) {
    const name = `lock-${process.pid}-${randomBytes(4).toString("hex")}`;
    const server = createServer((socket) => socket.destroy()).unref();
    await once(server.listen({ path: join(shortPath, name), writableAll: true }), "listening");
    const unlock = (): void => {
      server.close();
      rmSync(join(dataDir, name), { force: true });
    };
    const rival = await findRival(shortPath, name);
    if (rival === undefined) return unlock;
    unlock();
    if (tries === TRIES) throw new DataDirInUseError(dataDir, rival);
    await sleep(100 * Math.random());
  }
}

/**
 * Takes a data directory for this process. The lock is a listening socket, which dies with its process;
 * a process id in a file could be reused, or mean another process in another container.
 * @returns a function that gives the lock up
 * @throws DataDirInUseError
 */
export async function lockDataDir(dataDir: string): Promise<() => void> {
  if (Buffer.byteLength(dataDir) <= LONGEST_DIRECTORY) return contend(dataDir, dataDir);
  const detour = mkdtempSync("/tmp/airside-lock-");
  try {
    symlinkSync(dataDir, join(detour, "data"));
    return await contend(dataDir, join(detour, "data"));
  } finally {
    rmSync(detour, { recursive: true });
  }
}
