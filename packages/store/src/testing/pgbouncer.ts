import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { accountFor } from "../embedded/account.ts";
import { freePort, runUntilReady, startTestServer, type TestServer } from "./server.ts";

/** PgBouncer in transaction mode before a database. Its clients share two sessions, which it hands out in turn. */
export function startTestPgBouncer(databaseUrl: string): Promise<TestServer> {
  return startTestServer(async (directory, givenPort) => {
    const url = new URL(databaseUrl);
    const port = givenPort ?? (await freePort());
    const settings = join(directory, "pgbouncer.ini");
    const lines = [
      "[databases]",
      `* = host=${url.hostname} port=${url.port} user=${url.username} password=${url.password}`,
      "[pgbouncer]",
      ...["listen_addr = 127.0.0.1", `listen_port = ${port}`, "unix_socket_dir =", "auth_type = any"],
      ...["pool_mode = transaction", "default_pool_size = 2", "server_round_robin = 1"],
    ];
    writeFileSync(settings, lines.join("\n"));
    // Like Postgres, it refuses to run as root.
    chmodSync(directory, 0o755);
    const stop = await runUntilReady(
      ["pgbouncer", settings],
      join(directory, "log"),
      "process up",
      accountFor(directory),
    );
    url.port = String(port);
    return { url: url.href, stop };
  });
}
