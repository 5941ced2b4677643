// `npm run record-exports` adds what is new to released.txt. It never removes a line: a release is a promise.
import { readFileSync, writeFileSync } from "node:fs";
import { listExports, RELEASED } from "./list-exports.ts";

const lines = new Set([...readFileSync(RELEASED, "utf8").split("\n").filter(Boolean), ...listExports()]);
writeFileSync(RELEASED, `${[...lines].sort().join("\n")}\n`);
