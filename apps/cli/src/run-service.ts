import { once } from "node:events";
import type { Store } from "@airside/store";
import { interruption } from "./interrupt.ts";
import { type StoreOptions, withStore } from "./with-store.ts";

/** How long a connection to a server that is down may keep a stopped process alive. */
const LINGER_MS = 200;

/** Resolves once the signal has aborted, which it may have already. */
export async function untilAborted(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, "abort");
}

/** Runs a part of the service as this process's whole life. `run` is to wind down when Ctrl-C or SIGTERM aborts `stop`. */
export async function runService(
  run: (store: Store, stop: AbortSignal) => Promise<void>,
  options?: StoreOptions,
): Promise<void> {
  const stop = interruption();
  try {
    await withStore(async (store) => (stop.aborted ? undefined : run(store, stop)), options);
  } finally {
    setTimeout(() => process.exit(), LINGER_MS).unref();
  }
}
