// The entry of a solver thread when Airside runs from its TypeScript source, as the tests do.
import { runEntry } from "../../../../scripts/run-entry.mjs";

await runEntry(new URL("./thread-main.ts", import.meta.url), ".cjs");
