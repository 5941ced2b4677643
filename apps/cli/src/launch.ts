#!/usr/bin/env node
// The entry of the command. `solve-main.cjs` is what the build makes of `solve-main.ts`.
import { createRequire } from "node:module";

// That script loads ES modules with `require`, which Node 21 and early versions of 22 cannot do.
if (process.argv[2] === "solve" && process.features.require_module) createRequire(import.meta.url)("./solve-main.cjs");
else await import("./main.ts");
