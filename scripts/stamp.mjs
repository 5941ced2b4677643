// Tells whether dist/ was built from the sources as they are now.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const stampFile = join(root, "dist/.stamp");
const SOURCES = [
  "apps",
  "packages",
  "migrations",
  "examples",
  "scripts",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
];
const NOT_BUILT = /^(node_modules|testing|fixtures)$|\.test\.tsx?$/;

function filesUnder(path) {
  const found = statSync(join(root, path), { throwIfNoEntry: false });
  if (!found?.isDirectory()) return found ? [path] : [];
  const names = readdirSync(join(root, path)).filter((name) => !NOT_BUILT.test(name));
  return names.sort().flatMap((name) => filesUnder(join(path, name)));
}

/** A hash of contents, since a checkout or a copy changes files' times at will. */
export function hashSources() {
  const hash = createHash("sha256");
  for (const file of SOURCES.flatMap(filesUnder)) hash.update(`${file}\0`).update(readFileSync(join(root, file)));
  return hash.digest("hex");
}

export function stampBuild(hash) {
  writeFileSync(stampFile, hash);
}

export function buildIsCurrent() {
  return existsSync(stampFile) && readFileSync(stampFile, "utf8") === hashSources();
}
