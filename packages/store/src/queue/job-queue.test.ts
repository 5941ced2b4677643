import { randomUUID } from "node:crypto";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { hasRedis, startTestPostgres, startTestRedis } from "../testing/index.ts";
import { testStore } from "../testing/store.ts";

const patiently = { timeout: 100_000, interval: 50 };

/** Listens with no upkeep beside it, so that only the queue can cause a wake. */
function listen({ queue }, kind, full = false) {
  const [wake, hasRoom] = [vi.fn(async () => {}), vi.fn(() => !full)];
  const asked = () => hasRoom.mock.calls.length > 0;
  // A full listener lost its room while it was waiting for its first message.
  const room = () => (full && asked() ? new Promise<void>(() => {}) : Promise.resolve());
  const stopper = new AbortController();
  const listening = queue.listen(kind, { room, wake, hasRoom }, stopper.signal);
  onTestFinished(() => {
    stopper.abort();
    return listening;
  });
  return { wake, asked };
}

describe.each(["Postgres", ...(hasRedis() ? ["Redis"] : [])])("on %s", (backend) => {
  async function setUp() {
    const server = await (backend === "Redis" ? startTestRedis() : startTestPostgres());
    onTestFinished(() => server.dispose());
    const { store } = await testStore({ [backend === "Redis" ? "REDIS_URL" : "DATABASE_URL"]: server.url });
    return { server, store, announce: (kind) => store.queue.announce([{ id: randomUUID(), kind }]) };
  }

  test("a message wakes a worker of its kind that has room, also after an outage", async () => {
    const { server, store, announce } = await setUp();
    const other = listen(store, "crew");
    const full = listen(store, "fleet", true);
    await announce("fleet");
    await vi.waitUntil(full.asked, patiently);
    const idle = listen(store, "fleet");
    await vi.waitFor(() => expect(idle.wake).toHaveBeenCalledTimes(1), patiently);

    await server.stop();
    await announce("makespan");
    const madeInOutage = listen(store, "makespan");
    await server.start();
    await vi.waitFor(async () => {
      await Promise.all([announce("fleet"), announce("makespan")]);
      expect(idle.wake.mock.calls.length).toBeGreaterThan(1);
      expect(madeInOutage.wake).toHaveBeenCalled();
    }, patiently);
    expect([...other.wake.mock.calls, ...full.wake.mock.calls]).toEqual([]);
  });
});
