// Builds the entries that every cold solve waits for: `airside solve` and the search thread. Compiling would be much of
// that wait, so each is one script, with V8's compiled code beside it. Another version of Node ignores that, and compiles anew.
import { execFileSync } from "node:child_process";
import { on, once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { build } from "esbuild";

const ENTRIES = {
  // A search never needs a kind's tables.
  "thread-main": { source: "packages/core/src/run/thread-main.ts", external: ["./tables/index.ts"] },
  "solve-main": { source: "apps/cli/src/solve-main.ts", external: [] },
};

/** V8 compiles a function when it first runs, so these are solved before the code is saved. */
const EXAMPLES = ["fleet-paper-2018", "makespan-paper-2020", "maintenance-priority"];

const LOADER = `const { readFileSync } = require("node:fs");
const { Script } = require("node:vm");

const filename = __filename.replace(/cjs$/, "script");
const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData: readFileSync(filename + ".cache") });
script.runInThisContext()(module, require, require("node:url").pathToFileURL(__filename).href);
module.exports.script = script;
`;

/** Building a kind's schemas takes as long as a small solve, so here each kind is loaded when it is first asked for. */
const kindsOnDemand = {
  name: "kinds-on-demand",
  setup({ onLoad }) {
    onLoad({ filter: /core.src.kinds.index\.ts$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      const [list, names] = source.match(/(?<=export const kinds = \{)(.*)(?=\};)/);
      const getters = names.replace(/\w+/g, 'get $&() { return require("./$&/index.ts").$&; }');
      return { contents: source.replace(list, getters).replace(/^import \{ \w+ \} .*$/gm, ""), loader: "ts" };
    });
  },
};

/** Commander loads `child_process`, and the network modules with it, for subcommands that are programs of their own. Ours are not. */
const noChildProcess = {
  name: "no-child-process",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer.includes("commander") ? { path: "unused", namespace: "unused" } : undefined,
    );
    onLoad({ filter: /^/, namespace: "unused" }, () => ({ contents: "" }));
  },
};

/** ASCII is read many times faster. esbuild leaves other characters only in regular expressions and licences. */
function inAscii(source) {
  return source.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Code that runs an entry, and saves what V8 has compiled of it when its thread ends. */
function saving(entry) {
  return `const entry = ${JSON.stringify(entry)};
    const { script, run } = require(entry + ".cjs");
    run?.();
    process.on("exit", () => require("node:fs").writeFileSync(entry + ".script.cache", script.createCachedData()));`;
}

async function precompileThread(entry, examples) {
  const thread = new Worker(`${saving(entry)} process.stdin.on("end", process.exit).resume();`, {
    eval: true,
    stdin: true,
  });
  for (const example of examples) {
    thread.postMessage({
      scenario: JSON.parse(readFileSync(example, "utf8")),
      settings: { algorithm: "auto", timeLimitSeconds: 60, seed: 1, threads: 1, maxIterations: 2000 },
      thread: 0,
      peers: [],
      deadline: Number(process.hrtime.bigint()) / 1e6 + 60_000,
      stopFlag: new Int32Array(1),
    });
    for await (const [report] of on(thread, "message")) if (report.type === "ended" || report.type === "failed") break;
  }
  thread.stdin.end();
  await once(thread, "exit");
}

function precompileCommand(entry, example) {
  execFileSync(process.execPath, ["--input-type=commonjs", "-", "solve", example], { input: saving(entry) });
}

/**
 * @param bundling esbuild's options for the rest of the package
 * @returns the files that went in
 */
export async function buildPrecompiled(root, bundling) {
  const inputs = [];
  for (const [name, { source, external }] of Object.entries(ENTRIES)) {
    const { metafile, outputFiles } = await build({
      ...bundling,
      entryPoints: { [name]: source },
      write: false,
      plugins: [...bundling.plugins, kindsOnDemand, noChildProcess],
      minify: true,
      lineLimit: 500,
      splitting: false,
      format: "cjs",
      // A script that is loaded from a cache cannot use import().
      supported: { "dynamic-import": false },
      define: { "import.meta.url": "importMetaUrl" },
      banner: { js: '(function (module, require, importMetaUrl) { "use strict";' },
      footer: { js: "})" },
      external: [...bundling.external.filter((library) => library !== "commander"), ...external],
    });
    inputs.push(...Object.keys(metafile.inputs));
    writeFileSync(`${root}dist/${name}.script`, inAscii(outputFiles[0].text));
    writeFileSync(`${root}dist/${name}.script.cache`, "");
    writeFileSync(`${root}dist/${name}.cjs`, LOADER);
  }
  const examples = EXAMPLES.map((name) => `${root}examples/${name}.json`);
  await precompileThread(`${root}dist/thread-main`, examples);
  for (const example of examples) precompileCommand(`${root}dist/solve-main`, example);
  return inputs;
}
