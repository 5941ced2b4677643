import { Worker } from "node:worker_threads";

const ENTRY = new URL(
  import.meta.url.endsWith(".ts") ? "./thread-main.source.mjs" : "./thread-main.cjs",
  import.meta.url,
);

/** A scenario of up to this many bytes of JSON is often solved sooner than a thread starts. */
export const TINY_BYTES = 4096;

/** A new search thread. Its first message says that it has loaded its code. */
export function spawnThread(): Worker {
  // The parent's flags, such as --input-type or --eval, would stop a thread from starting.
  return new Worker(ENTRY, { execArgv: [] });
}
