// Writes dist/types/: the declarations that the package's exports reach, and no others.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { resolve } = createRequire(import.meta.url);
const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const OWN_IMPORT = /(?<=from "|import\(")(?:\.|@airside\/)[^"]*/g;

const emitted = mkdtempSync(join(tmpdir(), "airside-types-"));
const copied = new Set();

/** Copies the declarations of `source`, a path from the root. The workspaces' names mean nothing in the package. */
function copyDeclarations(source) {
  if (copied.has(source)) return;
  copied.add(source);
  const file = source.replace(/\.ts$/, ".d.ts");
  const text = readFileSync(join(emitted, file), "utf8").replace(OWN_IMPORT, (specifier) => {
    const target = specifier.startsWith(".") ? join(dirname(source), specifier) : relative(root, resolve(specifier));
    const stem = target.replace(/\.[jt]s$/, "");
    copyDeclarations(`${stem}.ts`);
    return `./${relative(dirname(source), stem)}.js`;
  });
  mkdirSync(dirname(join(root, "dist/types", file)), { recursive: true });
  writeFileSync(join(root, "dist/types", file), text);
}

try {
  const tsc = join(resolve("typescript/package.json"), "../bin/tsc");
  const flags = ["--noEmit", "false", "--noCheck", "--declaration", "--emitDeclarationOnly", "--rootDir", "."];
  execFileSync(process.execPath, [tsc, ...flags, "--outDir", emitted], { cwd: root, stdio: ["ignore", 2, 2] });
  for (const { types } of Object.values(exports)) {
    if (types) copyDeclarations(types.replace("./dist/types/", "").replace(/\.d\.ts$/, ".ts"));
  }
} finally {
  rmSync(emitted, { recursive: true });
}
