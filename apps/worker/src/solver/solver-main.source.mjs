// Stands in for solver-main.js when Airside runs from its TypeScript source, as the tests do.
import { runEntry } from "../../../../scripts/run-entry.mjs";

await runEntry(new URL("./solver-main.ts", import.meta.url));
