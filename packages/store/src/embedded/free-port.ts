import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";

/** A loopback port that was free a moment ago. Given one, it rejects if that one is taken. */
export async function freePort(wanted = 0): Promise<number> {
  const server = createServer((socket) => socket.destroy()).listen(wanted, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
