// Makes a checkout ready to run: installs and builds whatever is missing or stale. It needs nothing but Node.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { buildIsCurrent } from "./stamp.mjs";

const root = new URL("..", import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), "utf8"));

function checkNode() {
  const oldest = readJson("package.json").engines.node.replace(">=", "");
  if (process.versions.node.localeCompare(oldest, "en", { numeric: true }) >= 0) return;
  console.error(`Airside needs Node ${oldest} or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

function installIsCurrent() {
  // npm writes this file last, so an interrupted install has none.
  const record = "node_modules/.package-lock.json";
  if (!existsSync(new URL(record, root))) return false;
  const installed = readJson(record).packages;
  const wanted = Object.entries(readJson("package-lock.json").packages);
  return wanted.every(([path, { version, optional }]) => {
    if (!path.startsWith("node_modules/")) return true;
    return path in installed ? installed[path].version === version && existsSync(new URL(path, root)) : optional;
  });
}

function run(announcement, command, args) {
  console.error(announcement);
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2] });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

checkNode();
// No dependency needs its install script, and one of them would send telemetry.
if (!installIsCurrent()) run("Installing dependencies...", "npm", ["ci", "--include=dev", "--ignore-scripts"]);
if (!buildIsCurrent()) run("Building...", process.execPath, ["scripts/build.mjs"]);
