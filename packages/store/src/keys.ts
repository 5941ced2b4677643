import { createHash, randomBytes } from "node:crypto";
import { asc, eq, sql } from "drizzle-orm";
import { type Database, isUuid, prepared } from "./database.ts";
import { Refusal } from "./errors.ts";
import { type Access, apiKeys } from "./tables.ts";

export type ApiKey = Omit<typeof apiKeys.$inferSelect, "hash">;

const shown = {
  id: apiKeys.id,
  name: apiKeys.name,
  access: apiKeys.access,
  createdAt: apiKeys.createdAt,
  revokedAt: apiKeys.revokedAt,
};

/** A key is long and random, so a fast hash is as safe as a slow one. */
function hashOf(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

/** Stores a given secret. One that is known already, even if revoked, stays as it is, and nothing is returned. */
export async function storeKey(
  db: Database,
  secret: string,
  name: string,
  access: Access,
): Promise<ApiKey | undefined> {
  const [key] = await db
    .insert(apiKeys)
    .values({ name, access, hash: hashOf(secret) })
    .onConflictDoNothing()
    .returning(shown);
  return key;
}

/** Makes a key. Its secret cannot be had again. */
export async function createKey(db: Database, name: string, access: Access): Promise<ApiKey & { secret: string }> {
  const secret = `airside_${randomBytes(32).toString("base64url")}`;
  return { ...((await storeKey(db, secret, name, access)) as ApiKey), secret };
}

/** Oldest first, revoked ones too. */
export function listKeys(db: Database): Promise<ApiKey[]> {
  return db.select(shown).from(apiKeys).orderBy(asc(apiKeys.createdAt));
}

/** Takes effect with the next request, in every process. */
export async function revokeKey(db: Database, id: string): Promise<ApiKey> {
  const revokedAt = sql`coalesce(${apiKeys.revokedAt}, now())`;
  const [key] = isUuid(id)
    ? await db.update(apiKeys).set({ revokedAt }).where(eq(apiKeys.id, id)).returning(shown)
    : [];
  if (!key) throw new Refusal("notFound", "No key has that id. `airside keys list` shows the ids.");
  return key;
}

export interface KeyCheck {
  /** Whether any key was ever made. */
  required: boolean;
  /** The live key with that secret. */
  key: { id: string; access: Access } | null;
}

const selectKey = prepared<KeyCheck>(
  "select-key",
  `select exists (select from api_keys) as required,
    (select json_build_object('id', id, 'access', access) from api_keys where hash = $hash and revoked_at is null) as key`,
);

/** Looks a secret up. Without one, it only tells whether a key is required. */
export async function checkKey(db: Database, secret = ""): Promise<KeyCheck> {
  const [check] = await selectKey(db, { hash: hashOf(secret) });
  return check;
}
