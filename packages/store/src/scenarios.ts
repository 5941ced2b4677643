import type { Page, ScenarioSummary, VersionSummary } from "@airside/client/types";
import { InputError, type KindName, type Scenario } from "@airside/core";
import { and, desc, eq, isNull, notExists, sql } from "drizzle-orm";
import { type Database, inTransaction, isUuid } from "./database.ts";
import { Refusal, rootCause } from "./errors.ts";
import { type PageRequest, pastCursor, toPage } from "./page.ts";
import { jobs, scenarios, scenarioVersions } from "./tables.ts";

const FOREIGN_KEY_VIOLATION = "23503";

/** A scenario that has passed `parseScenario`, as it is stored. */
export interface ScenarioText {
  kind: KindName;
  name: string | null;
  /** JSON. */
  body: string;
}

/** One stored version. */
export interface ScenarioVersion extends ScenarioText {
  id: string;
  version: number;
}

type ScenarioRow = typeof scenarios.$inferSelect;

/** A checked scenario in the form that is stored. */
export function toScenarioText(scenario: Scenario): ScenarioText {
  return { kind: scenario.kind, name: scenario.name ?? null, body: JSON.stringify(scenario) };
}

function toSummary({ id, version, kind, name, createdAt, updatedAt }: ScenarioRow): ScenarioSummary {
  return { id, version, kind, name, createdAt: createdAt.toISOString(), updatedAt: updatedAt.toISOString() };
}

/** Reads a scenario's head. "key share" keeps it from being deleted until the transaction ends; "update", changed. */
export async function getScenarioSummary(
  db: Database,
  id: string,
  lock?: "key share" | "update",
): Promise<ScenarioSummary> {
  const query = db.select().from(scenarios).where(eq(scenarios.id, id));
  const [row] = isUuid(id) ? await (lock ? query.for(lock) : query) : [];
  if (!row) throw new Refusal("notFound", "No scenario has that id.");
  return toSummary(row);
}

async function lockVersion(
  tx: Database,
  id: string,
  expected: readonly number[] | undefined,
): Promise<ScenarioSummary> {
  const head = await getScenarioSummary(tx, id, "update");
  if (expected && !expected.includes(head.version)) {
    throw new Refusal(
      "staleVersion",
      `The scenario is now at version ${head.version}. Fetch it and apply your change to that.`,
    );
  }
  return head;
}

/** Stores a scenario as its version 1. */
export function createScenario(db: Database, { kind, name, body }: ScenarioText): Promise<ScenarioSummary> {
  return inTransaction(db, async (tx) => {
    const [row] = await tx.insert(scenarios).values({ kind, name }).returning();
    await tx.insert(scenarioVersions).values({ scenarioId: row.id, version: 1, name, body });
    return toSummary(row);
  });
}

/** Adds a version. With `expected`, only if the newest is one of those. */
export function updateScenario(
  db: Database,
  id: string,
  { kind, name, body, notes, accepted }: ScenarioText & Partial<Pick<VersionSummary, "notes" | "accepted">>,
  expected?: readonly number[],
): Promise<ScenarioSummary> {
  return inTransaction(db, async (tx) => {
    const head = await lockVersion(tx, id, expected);
    if (head.kind !== kind) {
      const detail = `"${kind}" differs from this scenario's kind, "${head.kind}". Store it as a new scenario.`;
      throw new InputError([{ pointer: "/kind", detail }]);
    }
    const version = head.version + 1;
    await tx.insert(scenarioVersions).values({ scenarioId: id, version, name, body, notes, accepted });
    const [row] = await tx
      .update(scenarios)
      .set({ version, name, inline: false, updatedAt: sql`now()` })
      .where(eq(scenarios.id, id))
      .returning();
    return toSummary(row);
  });
}

/** One version; by default the newest. */
export async function getScenario(db: Database, id: string, version?: number): Promise<ScenarioVersion> {
  const head = await getScenarioSummary(db, id);
  const [row] = await db
    .select({ version: scenarioVersions.version, name: scenarioVersions.name, body: scenarioVersions.body })
    .from(scenarioVersions)
    .where(and(eq(scenarioVersions.scenarioId, id), eq(scenarioVersions.version, version ?? head.version)));
  if (!row)
    throw new Refusal("noSuchVersion", `The scenario has no version ${version}. Its newest is ${head.version}.`);
  return { id: head.id, kind: head.kind, ...row };
}

/** Newest first. */
export async function listScenarios(
  db: Database,
  { limit, cursor, kind }: PageRequest & { kind?: KindName },
): Promise<Page<ScenarioSummary>> {
  const rows = await db
    .select()
    .from(scenarios)
    .where(and(kind && eq(scenarios.kind, kind), pastCursor(scenarios.seq, cursor)))
    .orderBy(desc(scenarios.seq))
    .limit(limit + 1);
  return toPage(rows, limit, toSummary);
}

/** Newest first. */
export async function listVersions(
  db: Database,
  id: string,
  { limit, cursor }: PageRequest,
): Promise<Page<VersionSummary>> {
  await getScenarioSummary(db, id);
  const { scenarioId, version, name, notes, accepted, createdAt } = scenarioVersions;
  const rows = await db
    .select({ seq: version, name, notes, accepted, createdAt })
    .from(scenarioVersions)
    .where(and(eq(scenarioId, id), pastCursor(version, cursor)))
    .orderBy(desc(version))
    .limit(limit + 1);
  return toPage(rows, limit, ({ seq, ...row }) => ({ version: seq, ...row, createdAt: row.createdAt.toISOString() }));
}

/** Deletes a scenario, but for the versions that ended jobs have solved. */
export function deleteScenario(db: Database, id: string, expected?: readonly number[]): Promise<void> {
  return inTransaction(db, async (tx) => {
    await lockVersion(tx, id, expected);
    const [busy] = await tx
      .select({ id: jobs.id })
      .from(jobs)
      .where(and(eq(jobs.scenarioId, id), isNull(jobs.finishedAt)))
      .limit(1);
    if (busy)
      throw new Refusal("conflict", `Job ${busy.id} still uses this scenario. Cancel it, or wait until it ends.`);
    try {
      await tx.delete(scenarios).where(eq(scenarios.id, id));
    } catch (error) {
      if (rootCause(error).code !== FOREIGN_KEY_VIOLATION) throw error;
      throw new Refusal("conflict", "A schedule still uses this scenario. Delete the schedule first.");
    }
    await deleteUnsolvedVersions(tx, id);
  });
}

/** Deletes the versions that no job refers to. Only for a scenario that is itself deleted. */
export async function deleteUnsolvedVersions(db: Database, id: string): Promise<void> {
  const solving = db
    .select({ id: jobs.id })
    .from(jobs)
    .where(and(eq(jobs.scenarioId, id), eq(jobs.version, scenarioVersions.version)));
  await db.delete(scenarioVersions).where(and(eq(scenarioVersions.scenarioId, id), notExists(solving)));
}
