import { formatTable, printable } from "@airside/core/common/format";
import type { Database } from "@airside/store";
import type { Command } from "commander";
import { UsageError } from "../failure.ts";
import { printJson } from "../json.ts";

type StoreModule = typeof import("@airside/store");

async function onDatabase<Value>(use: (store: StoreModule, db: Database) => Promise<Value>): Promise<Value> {
  const [module, { withStore }] = await Promise.all([import("@airside/store"), import("../with-store.ts")]);
  return withStore(({ db }) => use(module, db), { logLevel: "silent" }).catch((error) => {
    throw error instanceof module.Refusal ? new UsageError(error.message) : module.rootCause(error);
  });
}

async function create(name: string, { readOnly, json }: { readOnly?: boolean; json?: boolean }): Promise<void> {
  const key = await onDatabase(({ createKey }, db) => createKey(db, name, readOnly ? "read-only" : "read-write"));
  if (json) return printJson(key);
  console.error(
    `Made the ${key.access} key ${key.id}. It is shown only this once; clients take it as AIRSIDE_API_KEY.`,
  );
  console.log(key.secret);
}

async function list({ json }: { json?: boolean }): Promise<void> {
  const keys = await onDatabase(({ listKeys }, db) => listKeys(db));
  if (json) return printJson(keys);
  if (keys.length === 0) return console.log("There is no key, so the service answers only this machine.");
  const day = (date: Date | null): string => date?.toISOString().slice(0, 10) ?? "";
  const rows = keys.map((key) => [key.id, printable(key.name), key.access, day(key.createdAt), day(key.revokedAt)]);
  console.log(formatTable([["id", "name", "access", "made", "revoked"], ...rows]).join("\n"));
}

async function revoke(id: string): Promise<void> {
  const key = await onDatabase(({ revokeKey }, db) => revokeKey(db, id));
  console.log(`Revoked ${key.id} (${printable(key.name)}).`);
}

export function addKeys(program: Command): void {
  const keys = program.command("keys").description("create, list and revoke API keys");
  keys
    .command("create")
    .description("make a key and print it; from then on every request needs one")
    .argument("[name]", "whom or what it is for", "unnamed")
    .option("--read-only", "it may fetch and evaluate, but change nothing")
    .option("--json", "print the key and its id as JSON")
    .action(create);
  keys
    .command("list")
    .description("list the keys, without their secrets")
    .option("--json", "print them as JSON")
    .action(list);
  keys
    .command("revoke")
    .description("revoke a key, with effect at once")
    .argument("<id>", "the key's id")
    .action(revoke);
}
