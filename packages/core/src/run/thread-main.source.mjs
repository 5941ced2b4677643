// The entry of a solver thread when Airside runs from its TypeScript source, as the tests do.
import { register } from "tsx/esm/api";

register();
await import("./thread-main.ts");
