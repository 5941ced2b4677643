// Stands in for inspect-thread.js when Airside runs from its TypeScript source, as the tests do.
import { runEntry } from "../../../../scripts/run-entry.mjs";

await runEntry(new URL("./inspect-thread.ts", import.meta.url));
