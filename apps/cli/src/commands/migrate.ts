import type { Command } from "commander";

async function run(): Promise<void> {
  const { withConnection } = await import("@airside/store/database");
  const { migrate } = await import("@airside/store/migrate");
  const { withPostgres } = await import("../with-store.ts");
  const migrated = await withPostgres(({ databaseUrl, schema, redisUrl }) =>
    withConnection(databaseUrl, (client) => migrate(client, schema, !redisUrl)),
  );
  console.log(migrated ? "The database is now up to date." : "The database was already up to date.");
}

export function addMigrate(program: Command): void {
  program
    .command("migrate")
    .description("create or update the tables, so that the service needs no right to")
    .action(run);
}
