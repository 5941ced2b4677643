import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { checkKey, type Store } from "@airside/store";
import { createAdaptorServer } from "@hono/node-server";
import pTimeout from "p-timeout";
import { createApi } from "./app.ts";
import { isLoopback } from "./middleware/access.ts";

/** How long requests in flight get to finish. Event streams never would. */
const CLOSE_GRACE_MS = 1000;
/** Longer than load balancers keep an idle connection, so that they never reuse one that is just closing. */
const KEEP_ALIVE_MS = 65_000;

export interface RunningApi {
  /** Where it can be reached from this machine. */
  url: string;
  stop(): Promise<void>;
}

/**
 * Listens on the configured host and port.
 * @throws if the port is taken, or if the host is not loopback and there is no key
 */
export async function startApi(store: Store): Promise<RunningApi> {
  const { host, port } = store.config;
  await store.ready();
  if (!isLoopback(host) && !(await checkKey(store.db)).required) {
    throw new Error(
      `HOST=${host} would open the service to others, but it has no key. Run \`airside keys create\`, or set AIRSIDE_FIRST_KEY.`,
    );
  }
  const server = createAdaptorServer({ fetch: createApi(store).fetch }) as Server;
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
    throw error.code === "EADDRINUSE" ? new Error(`Port ${port} is in use. Stop what holds it, or set PORT.`) : error;
  });
  const name = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host.includes(":") ? `[${host}]` : host;
  const url = `http://${name}:${(server.address() as AddressInfo).port}`;
  store.log.info({ url }, "api started");
  return {
    url,
    async stop() {
      await pTimeout(new Promise((resolve) => server.close(resolve)), { milliseconds: CLOSE_GRACE_MS, message: false });
      server.closeAllConnections();
      store.log.info("api stopped");
    },
  };
}
