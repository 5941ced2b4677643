import type { Draft, Job, Priority } from "@airside/client/types";
import { InputError, type KindName, type Options } from "@airside/core";
import { range } from "@airside/core/common/lists";
import { eq } from "drizzle-orm";
import { type Database, prepared } from "../database.ts";
import { Refusal } from "../errors.ts";
import type { QueuedJob } from "../queue/job-queue.ts";
import { getScenarioSummary, type ScenarioText } from "../scenarios.ts";
import type { Store } from "../store.ts";
import { jobs } from "../tables.ts";
import { getJob, type JobRow, jobColumnList, jobColumns, toJob } from "./read.ts";
import { savedResult } from "./results.ts";

/** A job to be stored. Its scenario and options must have passed `parseScenario` and `parseOptions`. */
export interface NewJob {
  /** A stored version, or a scenario to store with the job. */
  scenario: { id: string; version: number; name: string | null } | ScenarioText;
  /** JSON to solve in place of the version, such as the version with what a schedule filled in. */
  solveAs?: string;
  /** Set if `solveAs` is a user's changed copy of the version. */
  draft?: Draft;
  options?: Options;
  priority?: Priority;
  /** The id of the job whose plan is the warm start. */
  startFrom?: string;
  /** JSON: the warm start itself, in place of that job's plan. */
  startPlan?: string;
  /** How many seeds to race. */
  race?: number;
  scheduleId?: string;
  /** The same key gives the same job, provided that the request is the same too. */
  idempotency?: Idempotency;
}

/** A request's `Idempotency-Key`, and a digest of the request. */
export interface Idempotency {
  key: string;
  hash: string;
}

interface InsertedJob {
  job: Job;
  /** To be queued once the transaction has committed. */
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

/** One statement, so it is stored whole or not at all. The lock keeps a stored scenario from being deleted meanwhile. */
const insertRows = prepared<JobRow & { seeds: string[] }>(
  "insert-job",
  `with made as (
    insert into scenarios (kind, name, inline) select $kind, $name, true where $body::text is not null returning id, kind
  ), versions as (
    insert into scenario_versions (scenario_id, version, name, body) select id, 1, $name, $body from made
  ), stored as (
    select id, kind from scenarios where id = $id for key share
  ), job as (
    insert into jobs (scenario_id, kind, version, name, options, priority, start_from, draft, race, schedule_id, idempotency_key, request_hash)
    select id, kind, $version, $name, $options, $priority, $startFrom, $draft, $race, $scheduleId, $key, $hash
    from (table made union all table stored) scenario
    returning *
  ), inputs as (
    insert into job_inputs (job_id, scenario, start_plan)
    select id, $solveAs, $startPlan from job where coalesce($solveAs::text, $startPlan::text) is not null
  ), seeds as (
    insert into jobs (parent_id, scenario_id, kind, version, name, priority, start_from, draft, options)
    select id, scenario_id, kind, version, name, priority, start_from, draft, options || jsonb_build_object('seed', seed)
    from job, unnest($seeds::bigint[]) seed
    returning id
  )
  select ${jobColumnList}, array(select id from seeds) as seeds from job`,
);

/** Stores a job, inside the caller's transaction if it is given one. */
export async function insertJob(db: Database, request: NewJob): Promise<InsertedJob> {
  const { scenario, solveAs, draft, options = {}, priority = "normal", startFrom, scheduleId, idempotency } = request;
  const race = request.race === 1 ? undefined : request.race;
  const [id, version, body] = "body" in scenario ? [null, 1, scenario.body] : [scenario.id, scenario.version, null];
  const kind = "body" in scenario ? scenario.kind : (await getScenarioSummary(db, scenario.id)).kind;
  const earlierPlan = startFrom === undefined ? undefined : await startPlanOf(db, startFrom, kind);
  const startPlan = request.startPlan ?? earlierPlan;
  const firstSeed = Math.min(options.seed ?? 1, Number.MAX_SAFE_INTEGER - (race ?? 0));
  const seeds = range(race ?? 0).map((index) => firstSeed + index);
  const job = { options, priority, startFrom, startPlan, race, seeds, scheduleId, solveAs, draft, ...idempotency };
  const [row] = await insertRows(db, { id, version, kind, name: scenario.name, body, ...job });
  if (!row) throw new Refusal("notFound", "The scenario has just been deleted.");
  return {
    job: toJob(row),
    waiting: race === undefined ? [row] : row.seeds.map((seed) => ({ id: seed, kind, priority })),
  };
}

/** The job that an earlier request with this key made. */
export async function findRepeat(db: Database, { key, hash }: Idempotency): Promise<Job | undefined> {
  const [row] = await db.select(jobColumns).from(jobs).where(eq(jobs.idempotencyKey, key));
  if (row && row.requestHash !== hash) {
    throw new Refusal("keyReused", `This Idempotency-Key made job ${row.id} from a different request. Use a new key.`);
  }
  return row && toJob(row);
}

const countWaiting = prepared<{ waiting: number }>(
  "count-waiting",
  "select count(*)::int as waiting from jobs where status = 'queued' and race is null",
);

/** @throws Refusal if `count` more jobs would overfill the queue. Requests at the same moment may pass it by a few. */
export async function requireQueueRoom({ db, config }: Store, count: number): Promise<void> {
  const [{ waiting }] = await countWaiting(db);
  if (waiting + count > config.maxQueuedJobs) {
    throw new Refusal(
      "queueFull",
      `${waiting} jobs are waiting, and the queue holds ${config.maxQueuedJobs}. Try again later.`,
    );
  }
}

/** Stores a job and queues it. Once this returns, the job will end, whatever dies. */
export async function submitJob(store: Store, request: NewJob): Promise<Job> {
  const { idempotency } = request;
  try {
    await requireQueueRoom(store, request.race ?? 1);
    const { job, waiting } = await insertJob(store.db, request);
    await store.queue.add(waiting);
    return job;
  } catch (error) {
    // Of simultaneous requests with one key, all but the first fail on its unique index.
    const repeat = idempotency && (await findRepeat(store.db, idempotency));
    if (repeat) return repeat;
    throw error;
  }
}
