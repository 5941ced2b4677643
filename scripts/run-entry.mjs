// For the entries of processes and threads when Airside runs from its TypeScript source, as the tests do.
import { basename } from "node:path";
import { buildIsCurrent } from "./stamp.mjs";

/** Runs the built twin of `source` if the build is current, since it starts several times faster; or else `source`. */
export async function runEntry(source, extension = ".js") {
  if (process.env.AIRSIDE_TEST_BUILD === "current" || buildIsCurrent())
    return import(`../dist/${basename(source.pathname, ".ts")}${extension}`);
  (await import("tsx/esm/api")).register();
  return import(source);
}
