import { totalmem } from "node:os";
import { InputError, type KindName, kindNames } from "@airside/core";
import { usableCores } from "@airside/core/common/cores";
import { z } from "zod";

/** The settings of the API and the worker. docs/deploying.md names the variable behind each. */
export interface Config {
  host: string;
  port: number;
  databaseUrl: string | undefined;
  /** The schema of our tables. */
  schema: string;
  /** Whether a connection keeps its session between transactions. Absent: only if no pooler is found. */
  poolMode: "session" | "transaction" | undefined;
  redisUrl: string | undefined;
  redisPrefix: string;
  /** Where the ends of jobs are posted, and the key that signs them. */
  webhook: { url: string; key: Buffer } | undefined;
  logLevel: string;
  /** A read-write key that is stored at start. */
  firstKey: string | undefined;
  maxBodyBytes: number;
  maxQueuedJobs: number;
  requestsPerSecond: number;
  /** How many jobs a worker solves at once. */
  concurrency: number;
  /** The kinds that a worker takes. */
  kinds: KindName[];
  solveMemoryMegabytes: number;
  /** Absent: keep everything. */
  retentionDays: number | undefined;
}

const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"];
const WHOLE = "should be a whole number, at least 1";
const POSITIVE = "should be a number above 0";
const PORT = "should be a whole number from 0 to 65535";
const SECRET = "should be whsec_ and then base64, as from `echo whsec_$(openssl rand -base64 32)`";
const whole = z.coerce.number(WHOLE).int(WHOLE).min(1, WHOLE);
const positive = z.coerce.number(POSITIVE).positive(POSITIVE);

/** Three quarters of what the machine or the container has. */
function usableMegabytes(): number {
  return Math.floor((0.75 * Math.min(totalmem(), process.constrainedMemory() || Infinity)) / 2 ** 20);
}

// No message here repeats the value, which may be a secret.
const environmentSchema = z.object({
  HOST: z.string().default("127.0.0.1"),
  PORT: z.coerce.number(PORT).int(PORT).min(0, PORT).max(65_535, PORT).default(3000),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "should start with postgres://")
    .optional(),
  AIRSIDE_SCHEMA: z
    .string()
    .regex(/^(?!pg_)[a-z_][a-z0-9_]{0,49}$/, "should be up to 50 lower-case letters, digits and _, such as airside")
    .default("public"),
  AIRSIDE_POOL_MODE: z.enum(["session", "transaction"], "should be session or transaction").optional(),
  REDIS_URL: z
    .string()
    .regex(/^rediss?:\/\//, { error: "should start with redis:// or rediss://", abort: true })
    .refine((url) => URL.canParse(url), "is not a URL. In a password, write / as %2F, ? as %3F and # as %23")
    .optional(),
  AIRSIDE_REDIS_PREFIX: z
    .string()
    .regex(/^[!-~]{1,100}$/, "should be up to 100 ASCII characters, without spaces")
    .default("airside"),
  AIRSIDE_WEBHOOK_URL: z
    .url({ protocol: /^https?$/, error: "should be an http:// or https:// address", abort: true })
    .refine((url) => !new URL(url).username && !new URL(url).password, "should hold no user or password")
    .optional(),
  AIRSIDE_WEBHOOK_SECRET: z
    .string()
    .transform((secret) => secret.replace(/^whsec_/, ""))
    .pipe(z.base64(SECRET).min(8, SECRET))
    .optional(),
  LOG_LEVEL: z.enum(LOG_LEVELS, `should be one of ${LOG_LEVELS.join(", ")}`).default("info"),
  AIRSIDE_FIRST_KEY: z
    .string()
    .regex(/^[!-~]{16,}$/, "should be 16 or more ASCII characters, without spaces")
    .optional(),
  AIRSIDE_MAX_BODY_MB: positive.max(256, "should be at most 256").default(32),
  AIRSIDE_MAX_QUEUED_JOBS: whole.default(10_000),
  AIRSIDE_REQUESTS_PER_SECOND: positive.default(2000),
  AIRSIDE_CONCURRENCY: whole.default(usableCores),
  AIRSIDE_KINDS: z
    .string()
    .transform((list) => [...new Set(list.split(",").map((name) => name.trim()))])
    .pipe(z.array(z.enum(kindNames, `should list some of ${kindNames.join(", ")}, with commas between`)))
    .default(kindNames),
  AIRSIDE_SOLVE_MEMORY_MB: whole.default(usableMegabytes),
  AIRSIDE_RETENTION_DAYS: positive.optional(),
});

/**
 * Reads the settings from environment variables. An empty variable counts as unset.
 * @throws InputError whose pointers are the names of the variables at fault
 */
export function readConfig(environment: Record<string, string | undefined> = process.env): Config {
  const parsed = environmentSchema.safeParse(
    Object.fromEntries(Object.entries(environment).filter(([, text]) => text)),
  );
  if (!parsed.success) {
    throw new InputError(
      parsed.error.issues.map(({ path, message }) => ({ pointer: String(path[0]), detail: `${message}.` })),
    );
  }
  const values = parsed.data;
  const { AIRSIDE_WEBHOOK_URL: url, AIRSIDE_WEBHOOK_SECRET: secret } = values;
  if (url && !secret) {
    throw new InputError([{ pointer: "AIRSIDE_WEBHOOK_SECRET", detail: `is needed to sign webhooks. It ${SECRET}.` }]);
  }
  return {
    host: values.HOST,
    port: values.PORT,
    databaseUrl: values.DATABASE_URL,
    schema: values.AIRSIDE_SCHEMA,
    poolMode: values.AIRSIDE_POOL_MODE,
    redisUrl: values.REDIS_URL,
    redisPrefix: values.AIRSIDE_REDIS_PREFIX,
    webhook: url && secret ? { url, key: Buffer.from(secret, "base64") } : undefined,
    logLevel: values.LOG_LEVEL,
    firstKey: values.AIRSIDE_FIRST_KEY,
    maxBodyBytes: Math.round(values.AIRSIDE_MAX_BODY_MB * 2 ** 20),
    maxQueuedJobs: values.AIRSIDE_MAX_QUEUED_JOBS,
    requestsPerSecond: values.AIRSIDE_REQUESTS_PER_SECOND,
    concurrency: values.AIRSIDE_CONCURRENCY,
    kinds: values.AIRSIDE_KINDS,
    solveMemoryMegabytes: values.AIRSIDE_SOLVE_MEMORY_MB,
    retentionDays: values.AIRSIDE_RETENTION_DAYS,
  };
}
