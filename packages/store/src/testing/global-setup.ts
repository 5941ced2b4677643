import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { TestServer } from "./server.ts";

/** Hands out the URL of the run's shared Postgres, which starts at the first request: solver tests never pay for it. */
export default async function setup(): Promise<() => Promise<void>> {
  let postgres: Promise<TestServer> | undefined;
  const server = createServer((_request, response) => {
    postgres ??= import("./postgres.ts").then(({ startSharedPostgres }) => startSharedPostgres());
    response.setHeader("connection", "close");
    postgres.then(
      ({ url }) => response.end(url),
      (error) => response.writeHead(500).end(String(error)),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  process.env.AIRSIDE_TEST_POSTGRES = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return async () => {
    server.close();
    await (await postgres)?.dispose();
  };
}
