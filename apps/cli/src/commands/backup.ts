import { createReadStream, createWriteStream, existsSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { formatNumber, printable } from "@airside/core/common/format";
import type { Command } from "commander";
import { dataDir } from "../data-dir.ts";
import { UsageError } from "../failure.ts";

async function backup(file: string): Promise<void> {
  if (!existsSync(dirname(file))) throw new UsageError(`There is no folder ${dirname(file)}.`);
  if (statSync(file, { throwIfNoEntry: false })?.isFile() === false) throw new UsageError(`${file} is not a file.`);
  if (!process.env.DATABASE_URL && !existsSync(dataDir())) {
    throw new UsageError(`There is no data in ${dataDir()}. Set AIRSIDE_DATA_DIR or DATABASE_URL.`);
  }
  const { writeBackup } = await import("@airside/store/backup/write");
  const { withPostgres } = await import("../with-store.ts");
  // A backup that fails halfway must not take the place of the last good one.
  const draft = `${file}.${process.pid}.partial`;
  try {
    const rows = await withPostgres(({ databaseUrl, schema }) =>
      writeBackup(databaseUrl, () => createWriteStream(draft, { mode: 0o600, flush: true }), schema),
    );
    renameSync(draft, file);
    console.log(`Saved ${formatNumber(rows)} rows to ${printable(file)}.`);
  } finally {
    rmSync(draft, { force: true });
  }
}

async function restore(file: string): Promise<void> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new UsageError(`There is no file ${file}.`);
  const { RestoreError, restoreBackup } = await import("@airside/store/backup/restore");
  const { withPostgres } = await import("../with-store.ts");
  const rows = await withPostgres(({ databaseUrl, schema }) =>
    restoreBackup(databaseUrl, () => createReadStream(file), schema),
  ).catch((error) => {
    throw error instanceof RestoreError ? new UsageError(error.message) : error;
  });
  console.log(`Restored ${formatNumber(rows)} rows.`);
}

export function addBackup(program: Command): void {
  program
    .command("backup")
    .description("save the whole database to a file; the service may be running")
    .argument("<file>", "such as airside.jsonl.gz")
    .action(backup);
  program
    .command("restore")
    .description("load a backup into a new database")
    .argument("<file>", "a backup")
    .action(restore);
}
