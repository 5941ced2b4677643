import { once } from "node:events";
import { isIP } from "node:net";
import { Cluster, Redis } from "ioredis";
import pMemoize from "p-memoize";
import { UnusableRedisError } from "../errors.ts";
import type { Backend, Connection } from "./job-queue.ts";

const retryStrategy = (): number => 500;
/** Commands fail, and never hang, while Redis is down or frozen. BullMQ insists on the null. */
const PATIENCE = { enableOfflineQueue: false, commandTimeout: 5000, maxRetriesPerRequest: null };

/** BullMQ on Redis, a single server or a cluster. Once connected, it reconnects for as long as it is open. */
export function redisBackend(url: string, prefix: string): Backend {
  const { protocol, hostname } = new URL(url);
  // Node sends no server name unless it is given one, and shared hosts route by it.
  const named = protocol === "rediss:" && !isIP(hostname.replace(/^\[|\]$/g, ""));
  const secure = named ? { tls: { servername: hostname } } : {};
  let client: Redis | Cluster | undefined;
  let lastError: unknown;

  async function adopt<Client extends Redis | Cluster>(next: Client): Promise<Client> {
    client?.disconnect();
    // Each queue and worker listens here. BullMQ adds to the number, so it cannot be 0.
    client = next.setMaxListeners(100).on("error", (error: unknown) => (lastError = error));
    await once(next, "ready");
    return next;
  }

  const open = pMemoize(async (): Promise<Connection> => {
    const server = await adopt(new Redis(url, { ...PATIENCE, ...secure, retryStrategy }));
    if (!(await server.info()).includes("cluster_enabled:1")) return { options: { connection: server, prefix } };
    const { host, port, username, password, tls } = server.options;
    const redisOptions = { ...PATIENCE, enableOfflineQueue: true, username, password, tls };
    const settings = { enableOfflineQueue: false, clusterRetryStrategy: retryStrategy, redisOptions };
    // A script may touch only one hash slot, and braces put all of our keys into one.
    const tagged = /\{.+\}/.test(prefix) ? prefix : `{${prefix}}`;
    return { options: { connection: await adopt(new Cluster([{ host, port }], settings)), prefix: tagged } };
  });

  return {
    async connect() {
      const connection = await open().catch((error) => Promise.reject(new UnusableRedisError(error)));
      if (client?.status !== "ready") throw new UnusableRedisError(lastError ?? "the connection was closed");
      return connection;
    },
    close: async () => client?.disconnect(),
  };
}
