import { setTimeout as sleep } from "node:timers/promises";

/** Waits, for two minutes at most, until `look` gives something truthy. */
export async function eventually<Value>(look: () => Promise<Value> | Value, pauseMs = 50): Promise<NonNullable<Value>> {
  for (const end = Date.now() + 120_000; Date.now() < end; await sleep(pauseMs)) {
    const value = await look();
    if (value) return value;
  }
  throw new Error(`Waited in vain for ${look}`);
}
