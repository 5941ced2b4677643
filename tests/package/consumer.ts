// A user's program. It is copied beside the installed package, type-checked against it and run.
import { evaluate, InputError, type Result, type Scenario, solve } from "airside";
import { AirsideClient, ApiError, type Job } from "airside/client";
import serverless, { drainHandler, handler } from "airside/serverless";

const scenario: Scenario<"makespan"> = { kind: "makespan", minutes: [[2, 3]] };
const here: Result<"makespan"> = await solve(scenario, { timeLimitSeconds: 60 });
const ends: number[] = here.assignments?.map(({ end }) => end) ?? [];
const valid: boolean = evaluate(scenario, here).valid;

const client = new AirsideClient({ url: process.argv[2] });
const seen: Job[] = [];
const there = await client.solve(scenario, {}, { onProgress: (job) => seen.push(job) });
const refusal: unknown = await client.job("nonesuch").catch((error) => error);

// A handler connects at its first request for data, which this is not.
process.env.DATABASE_URL = "postgres://127.0.0.1/unused";
const alive: Response = await serverless.fetch(new Request("http://localhost/healthz"));

// @ts-expect-error A makespan result has no legs.
there.legs;
// @ts-expect-error The field is misspelt.
const misspelt: unknown = await solve({ kind: "makespan", minute: [[1]] }).catch((error) => error);

console.log(
  JSON.stringify({
    end: Math.max(...ends),
    valid,
    objective: there.objective,
    status: seen.at(-1)?.status,
    refusal: refusal instanceof ApiError && refusal.status,
    misspelt: misspelt instanceof InputError,
    serverless: [alive.status, typeof handler, typeof drainHandler],
  }),
);
