import type { Job, Priority } from "@airside/client/types";
import { InputError, type KindName, type Options } from "@airside/core";
import { range } from "@airside/core/common/lists";
import { eq, sql } from "drizzle-orm";
import { type Database, inTransaction } from "../database.ts";
import { Refusal } from "../errors.ts";
import type { QueuedJob } from "../queue/job-queue.ts";
import { createScenario, getScenarioSummary, type ScenarioText } from "../scenarios.ts";
import type { Store } from "../store.ts";
import { jobInputs, jobs } from "../tables.ts";
import { getJob, jobColumns, toJob } from "./read.ts";
import { savedResult } from "./results.ts";

/** A job to be stored. Its scenario and options must have passed `parseScenario` and `parseOptions`. */
export interface NewJob {
  /** A stored version, or a scenario to store with the job. */
  scenario: { id: string; version: number; name: string | null } | ScenarioText;
  /** JSON to solve in place of the version, such as the version with what a schedule filled in. */
  solveAs?: string;
  options?: Options;
  priority?: Priority;
  /** The id of the job whose plan is the warm start. */
  startFrom?: string;
  /** How many seeds to race. */
  race?: number;
  scheduleId?: string;
  /** The same key gives the same job, provided that `hash`, a digest of the request, is the same too. */
  idempotency?: Idempotency;
}

export interface Idempotency {
  key: string;
  hash: string;
}

export interface InsertedJob {
  job: Job;
  /** To be announced once the transaction has committed. */
  waiting: QueuedJob[];
}

/** The plan of job `id`, as JSON. */
async function startPlanOf(db: Database, id: string, kind: KindName): Promise<string> {
  const refuse = (detail: string): never => {
    throw new InputError([{ pointer: "/startFrom", detail }]);
  };
  const job = await getJob(db, id).catch((error) =>
    error instanceof Refusal ? refuse(error.message) : Promise.reject(error),
  );
  if (job.kind !== kind) refuse(`That job is of kind "${job.kind}", and this one of "${kind}".`);
  const result = await savedResult(db, job);
  return result && result.objective !== null
    ? result.body
    : refuse(`That job is ${job.status} and has no plan to start from.`);
}

/** Stores a job, inside the caller's transaction if it is given one. */
export function insertJob(db: Database, request: NewJob): Promise<InsertedJob> {
  return inTransaction(db, async (tx) => {
    const { scenario, solveAs, options = {}, priority, startFrom, scheduleId, idempotency } = request;
    const race = request.race === 1 ? undefined : request.race;
    const head =
      "body" in scenario
        ? await createScenario(tx, scenario, true)
        : await getScenarioSummary(tx, scenario.id, "key share");
    const startPlan = startFrom === undefined ? undefined : await startPlanOf(tx, startFrom, head.kind);
    const version = "body" in scenario ? head.version : scenario.version;
    const shared = { kind: head.kind, name: scenario.name, scenarioId: head.id, version, priority, startFrom };
    const [row] = await tx
      .insert(jobs)
      .values({
        ...shared,
        options,
        race,
        scheduleId,
        idempotencyKey: idempotency?.key,
        requestHash: idempotency?.hash,
      })
      .returning(jobColumns);
    if (solveAs || startPlan) await tx.insert(jobInputs).values({ jobId: row.id, scenario: solveAs, startPlan });
    if (race === undefined) return { job: toJob(row), waiting: [row] };
    const firstSeed = Math.min(options.seed ?? 1, Number.MAX_SAFE_INTEGER - race);
    const children = range(race).map((index) => ({
      ...shared,
      parentId: row.id,
      options: { ...options, seed: firstSeed + index },
    }));
    return {
      job: toJob(row),
      waiting: await tx.insert(jobs).values(children).returning({ id: jobs.id, kind: jobs.kind }),
    };
  });
}

/** The job that an earlier request with this key made. */
export async function findRepeat(db: Database, { key, hash }: Idempotency): Promise<Job | undefined> {
  const [row] = await db.select(jobColumns).from(jobs).where(eq(jobs.idempotencyKey, key));
  if (row && row.requestHash !== hash) {
    throw new Refusal("keyReused", `This Idempotency-Key made job ${row.id} from a different request. Use a new key.`);
  }
  return row && toJob(row);
}

/** @throws Refusal if `count` more jobs would overfill the queue. Requests at the same moment may pass it by a few. */
export async function requireQueueRoom({ db, config }: Store, count: number): Promise<void> {
  const waiting = await db.$count(jobs, sql`status = 'queued' and race is null`);
  if (waiting + count > config.maxQueuedJobs) {
    throw new Refusal(
      "queueFull",
      `${waiting} jobs are waiting, and the queue holds ${config.maxQueuedJobs}. Try again later.`,
    );
  }
}

/** Stores a job and wakes a worker. Once this returns, the job will end, whatever dies. */
export async function submitJob(store: Store, request: NewJob): Promise<Job> {
  const { idempotency } = request;
  try {
    await requireQueueRoom(store, request.race ?? 1);
    const { job, waiting } = await insertJob(store.db, request);
    await store.queue.announce(waiting);
    return job;
  } catch (error) {
    // Of simultaneous requests with one key, all but the first fail on its unique index.
    const repeat = idempotency && (await findRepeat(store.db, idempotency));
    if (repeat) return repeat;
    throw error;
  }
}
