import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:net";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { queryOnce, temporaryDirectory } from "../testing/index.ts";
import { accountFor } from "./account.ts";
import { prepareBinaries } from "./binaries.ts";
import { DataDirInUseError, joinEmbeddedPostgres, startEmbeddedPostgres } from "./index.ts";
import { lockDataDir } from "./lock.ts";
import { readPidFile } from "./postmaster.ts";

// Like a home, the directory is 0700. The path has a space and is too long for a socket.
const home = temporaryDirectory();
const dataDir = join(home.path, "my data", "x".repeat(100));
const cluster = join(dataDir, "postgres");
const patiently = { timeout: 60_000, interval: 50 };

const start = () => startEmbeddedPostgres(dataDir, { durable: false });
const expectData = async (url) => expect(await queryOnce(url, "select * from kept")).toEqual([{ city: "Москва" }]);

async function startInAnotherProcess() {
  const script = `
    const { startEmbeddedPostgres } = await import(${JSON.stringify(new URL("index.ts", import.meta.url))});
    console.log((await startEmbeddedPostgres(process.argv[1], { durable: false })).url);`;
  const child = spawn(process.execPath, ["--import=tsx", "--input-type=module", "-e", script, dataDir]);
  const [line] = await once(child.stdout, "data");
  return { child, url: String(line).trim() };
}

beforeAll(async () => {
  fs.mkdirSync(join(dataDir, "postgres-unfinished-abc/data"), { recursive: true });
  const postgres = await start();
  await queryOnce(postgres.url, "create table kept as select 'Москва' as city");
  await postgres.stop();
});

afterAll(home.remove);

test("data outlives a restart, in UTF-8, and a stop leaves no lock", async () => {
  const postgres = await start();
  await expectData(postgres.url);
  expect(await queryOnce(postgres.url, "show server_encoding")).toEqual([{ server_encoding: "UTF8" }]);
  await Promise.all([postgres.stop(), postgres.stop()]);
  await expect(queryOnce(postgres.url, "select 1")).rejects.toThrow(/ECONNREFUSED/);
  expect(fs.readdirSync(dataDir).sort()).toEqual(["postgres", "postgres.log", "postgres.port"]);
  expect(readPidFile(cluster)).toBeUndefined();
});

test("the password is long, private and needed", async () => {
  const postgres = await start();
  const url = new URL(postgres.url);
  expect(url.password).toMatch(/^[0-9a-f]{48}$/);
  expect(fs.statSync(join(cluster, "password")).mode & 0o077).toBe(0);
  url.password = "password";
  await expect(queryOnce(url.href, "select 1")).rejects.toThrow(/authentication failed/);
  await postgres.stop();
});

test("a second user is told who has the data, and a short command joins in", async () => {
  const postgres = await start();
  await expect(start()).rejects.toThrow(`in use by another Airside (process ${process.pid})`);
  const guest = await joinEmbeddedPostgres(dataDir);
  await expectData(guest.url);
  await guest.stop();
  await expectData(postgres.url);
  await postgres.stop();
});

test("of several that want the lock at once, never two get it", async () => {
  const outcomes = await Promise.allSettled([1, 2, 3, 4].map(() => lockDataDir(dataDir)));
  const winners = outcomes.filter(({ status }) => status === "fulfilled");
  for (const { value: unlock } of winners) unlock();
  expect(winners.length).toBeLessThanOrEqual(1);
  expect(outcomes.filter(({ reason }) => reason instanceof DataDirInUseError)).toHaveLength(4 - winners.length);
});

test("Postgres stops by itself when its owner is killed", async () => {
  const { child, url } = await startInAnotherProcess();
  await expectData(url);
  child.kill("SIGKILL");
  await vi.waitFor(() => expect(readPidFile(cluster)).toBeUndefined(), patiently);
});

test("a start takes over from a Postgres that its killed owner has left running", async () => {
  const { child, url } = await startInAnotherProcess();
  // A stopped Postgres cannot obey its watchdog, so it is still there when the next start looks.
  const orphan = readPidFile(cluster).pid;
  process.kill(orphan, "SIGSTOP");
  child.kill("SIGKILL");
  await once(child, "exit");
  setTimeout(() => process.kill(orphan, "SIGCONT"), 500);
  const postgres = await start();
  await expectData(postgres.url);
  expect(readPidFile(cluster).pid).not.toBe(orphan);
  expect(postgres.url).toBe(url);
  await postgres.stop();
});

test("a stale pid file neither blocks a start nor harms the process that now has the id", async () => {
  const bystander = spawn("sleep", ["100"], { ...accountFor(cluster), cwd: "/" });
  fs.writeFileSync(join(cluster, "data/postmaster.pid"), `${bystander.pid}\n`);
  const postgres = await start();
  await expectData(postgres.url);
  await postgres.stop();
  expect(bystander.signalCode).toBeNull();
  bystander.kill();
});

test("a Postgres that is killed comes back on its port", async () => {
  const postgres = await start();
  const killed = readPidFile(cluster).pid;
  process.kill(killed, "SIGKILL");
  await vi.waitFor(() => expectData(postgres.url), patiently);
  expect(readPidFile(cluster).pid).not.toBe(killed);
  await postgres.stop();
});

test("when its last port is taken, it takes another", async () => {
  const last = Number(fs.readFileSync(`${cluster}.port`, "utf8"));
  const squatter = createServer().listen(last, "127.0.0.1");
  await once(squatter, "listening");
  const postgres = await start();
  await expectData(postgres.url);
  await postgres.stop();
  squatter.close();
});

test("a folder that cannot hold data is named", async () => {
  fs.writeFileSync(join(home.path, "file"), "");
  await expect(startEmbeddedPostgres(join(home.path, "file"))).rejects.toThrow(/Cannot keep data in .*file/);
});

test("the programs run from a private home where npm skipped the install script", async () => {
  const account = accountFor(cluster);
  const installed = prepareBinaries(account);
  const root = join(home.path, "package");
  fs.cpSync(join(installed.postgres, "../.."), join(root, "native"), {
    recursive: true,
    filter: (path) => !fs.lstatSync(path).isSymbolicLink() && !path.endsWith("/share"),
  });
  await installed.release();

  const binaries = prepareBinaries(account, root);
  expect(String(execFileSync(binaries.initdb, ["--version"], { ...account, cwd: "/" }))).toContain("PostgreSQL");
  await binaries.release();
  expect(fs.existsSync(dirname(binaries.initdb))).toBe(account === undefined);
});
