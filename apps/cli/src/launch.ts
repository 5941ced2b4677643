#!/usr/bin/env node
// The entry of the command. `solve-main.cjs` is what the build makes of `solve-main.ts`.
import { createRequire } from "node:module";
import { spawnThread } from "@airside/core/run/spawn-thread";

// That script loads ES modules with `require`, which Node 21 and early versions of 22 cannot do.
if (process.argv[2] === "solve" && process.features.require_module) {
  const thread = spawnThread();
  const { run }: typeof import("./solve-main.ts") = createRequire(import.meta.url)("./solve-main.cjs");
  await run(thread);
} else {
  await import("./main.ts");
}
