#!/usr/bin/env node
// The entry of the command. `solve-main.cjs` is what the build makes of `solve-main.ts`.
import { createRequire } from "node:module";
import { spawnThread, TINY_BYTES } from "@airside/core/run/spawn-thread";

/** Whether the first argument is a JSON file, and all the files that the arguments name are tiny together. */
function isTiny({ existsSync, statSync }: typeof import("node:fs"), args: string[]): boolean {
  if (!args[0]?.endsWith(".json") || args.includes("-")) return false;
  const files = args.filter((name) => existsSync(name));
  return files.reduce((bytes, name) => bytes + statSync(name).size, 0) <= TINY_BYTES;
}

// That script loads ES modules with `require`, which Node 21 and early versions of 22 cannot do.
if (process.argv[2] === "solve" && process.features.require_module) {
  const require = createRequire(import.meta.url);
  const thread = isTiny(require("node:fs"), process.argv.slice(3)) ? undefined : spawnThread();
  const { run }: typeof import("./solve-main.ts") = require("./solve-main.cjs");
  await run(thread);
} else {
  await import("./main.ts");
}
