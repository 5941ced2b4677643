// Builds the entry of a search thread. Every cold solve waits for it, and compiling would be much of that wait.
// So it is one script, with V8's compiled code beside it. Another version of Node ignores that, and compiles anew.
import { on } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";
import * as threads from "node:worker_threads";
import { build } from "esbuild";

/** V8 compiles a function when it first runs, so these are solved before the code is saved. */
const EXAMPLES = ["fleet-paper-2018", "makespan-paper-2020", "maintenance-priority"];

const LOADER = `import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";

const read = (name) => readFileSync(new URL(name, import.meta.url));
const options = { filename: "search-thread.cjs", cachedData: read("./search-thread.cache") };
new Script(read("./search-thread.cjs").toString(), options).runInThisContext()(createRequire(import.meta.url));
`;

async function compileBySolving(root, source) {
  const { port1: parentPort, port2: port } = new threads.MessageChannel();
  const require = createRequire(root);
  const script = new Script(source, { filename: "search-thread.cjs" });
  script.runInThisContext()((name) => (name === "node:worker_threads" ? { ...threads, parentPort } : require(name)));
  for (const name of EXAMPLES) {
    port.postMessage({
      scenario: JSON.parse(readFileSync(`${root}examples/${name}.json`, "utf8")),
      settings: { algorithm: "auto", timeLimitSeconds: 60, seed: 1, threads: 1, maxIterations: 200 },
      thread: 0,
      peers: [],
      deadline: Number(process.hrtime.bigint()) / 1e6 + 60_000,
      stopFlag: new Int32Array(1),
    });
    for await (const [report] of on(port, "message")) if (report.type === "ended" || report.type === "failed") break;
  }
  port.close();
  return script.createCachedData();
}

/** @param bundling esbuild's options for the rest of the package */
export async function buildThread(root, bundling) {
  const { outputFiles } = await build({
    ...bundling,
    entryPoints: ["packages/core/src/run/thread-main.ts"],
    write: false,
    splitting: false,
    format: "cjs",
    // A script that is loaded from a cache cannot use import().
    supported: { "dynamic-import": false },
    banner: { js: '(function (require) { "use strict";' },
    footer: { js: "})" },
    // A search never needs a kind's tables.
    external: [...bundling.external, "./tables/index.ts"],
  });
  const [{ text }] = outputFiles;
  writeFileSync(`${root}dist/search-thread.cjs`, text);
  writeFileSync(`${root}dist/search-thread.cache`, await compileBySolving(root, text));
  writeFileSync(`${root}dist/thread-main.js`, LOADER);
}
