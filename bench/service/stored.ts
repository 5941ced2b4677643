import { tinyScenario } from "@airside/api/testing/scenarios";
import { queryOnce } from "@airside/store/testing";
import { printRow } from "../measure.ts";
import { percentile, type Rig, sample } from "./rig.ts";

/** Ended jobs on scenarios of their own, one in a hundred failed. */
function storeJobs(count: number): string {
  return `
    with made as (insert into scenarios (kind) select 'makespan' from generate_series(1, ${count}) returning id, seq),
    versions as (insert into scenario_versions (scenario_id, version, body) select id, 1, '{}' from made)
    insert into jobs (kind, scenario_id, version, options, status, tallied, started_at, finished_at)
    select 'makespan', id, 1, '{}', (case when seq % 100 = 0 then 'failed' else 'succeeded' end)::job_status, true, now(), now() from made`;
}

/** Median times of reads at 1,000 stored jobs and at 100,000. */
export async function measureStored({ call, databaseUrl }: Rig): Promise<void> {
  const { id, scenarioId } = await call("/v1/jobs", { scenario: tinyScenario() });
  const paths = {
    status: `/v1/jobs/${id}`,
    list: "/v1/jobs",
    "list, deep page": "/v1/jobs?cursor=500",
    "list by status": "/v1/jobs?status=failed&limit=10",
    "list by scenario": `/v1/jobs?scenarioId=${scenarioId}`,
    "list by a rare kind": "/v1/jobs?kind=crew",
  };
  const medians = async (): Promise<number[]> => {
    const times: number[] = [];
    for (const path of Object.values(paths)) times.push(percentile(await sample(200, () => call(path)), 50));
    return times;
  };
  const rounds: number[][] = [];
  for (const added of [1000, 99_000]) {
    await queryOnce(databaseUrl, storeJobs(added));
    await queryOnce(databaseUrl, "analyze");
    // The first pass warms the caches and the compiler.
    await medians();
    rounds.push(await medians());
  }
  for (const [index, name] of Object.keys(paths).entries()) {
    printRow([`${name}, at 1,000 and 100,000 jobs`, rounds.map((times) => `${times[index].toFixed(2)} ms`).join(", ")]);
  }
}
