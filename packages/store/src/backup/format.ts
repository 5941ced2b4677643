// A backup is gzipped JSON lines: a header, one `["table",{row}]` for each row, and a trailer.
// It needs no Postgres tools, which the embedded Postgres lacks, and moves between Postgres versions.
import { knownMigrations } from "../migrate.ts";

export interface Header {
  airsideBackup: 1;
  /** How many migrations the database had had. */
  schemaVersion: number;
}

export interface Trailer {
  rows: number;
}

/** Our tables at a schema version. Those of BullMQ are not among them: the queue is rebuilt from these. */
export function tablesAt(schemaVersion: number): string[] {
  const statements = knownMigrations()
    .slice(0, schemaVersion)
    .flatMap(({ sql }) => sql);
  return statements.flatMap((statement) => /CREATE TABLE "(\w+)"/.exec(statement)?.[1] ?? []);
}
