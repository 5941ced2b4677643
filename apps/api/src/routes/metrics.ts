// Written without prom-client: the histograms come from Postgres already counted by bucket, and its `Histogram` takes
// only single observations. No label holds a user's text, so none needs escaping.
import { kindNames } from "@airside/core";
import { sum } from "@airside/core/common/lists";
import type { Store } from "@airside/store";
import { type Backlog, readBacklog, readTallies, SECONDS_BUCKETS, type Tally } from "@airside/store/jobs/statistics";
import { jobPriority } from "@airside/store/tables";
import { z } from "zod";
import { type Api, routeGroup } from "../route.ts";

/** One metric in Prometheus's text format. `samples` gives the lines of one kind, less the metric's name. */
function metric(name: string, type: string, help: string, samples: (kind: string) => string[]): string[] {
  return [`# HELP ${name} ${help}`, `# TYPE ${name} ${type}`, ...kindNames.flatMap(samples).map((line) => name + line)];
}

function histogram(name: string, help: string, tallies: Tally[], of: "wait" | "solve"): string[] {
  return metric(name, "histogram", help, (kind) => {
    const own = tallies.filter((tally) => tally.kind === kind);
    const upTo = (bucket: number): number => sum(own, (tally) => (tally[`${of}Bucket`] <= bucket ? tally.count : 0));
    return [
      ...[...SECONDS_BUCKETS, "+Inf"].map((edge, bucket) => `_bucket{kind="${kind}",le="${edge}"} ${upTo(bucket)}`),
      `_sum{kind="${kind}"} ${sum(own, (tally) => tally[`${of}Seconds`])}`,
      `_count{kind="${kind}"} ${upTo(Infinity)}`,
    ];
  });
}

function countOf<Row extends { count: number }>(rows: Row[], wanted: Partial<Record<keyof Row, string>>): number {
  const fields = Object.keys(wanted) as (keyof Row)[];
  return sum(rows, (row) => (fields.every((field) => row[field] === wanted[field]) ? row.count : 0));
}

function render(backlog: Backlog[], tallies: Tally[]): string[] {
  return [
    ...metric("airside_jobs_queued", "gauge", "Jobs that wait for a worker.", (kind) =>
      jobPriority.enumValues.map(
        (priority) =>
          `{kind="${kind}",priority="${priority}"} ${countOf(backlog, { kind, priority, status: "queued" })}`,
      ),
    ),
    ...metric("airside_jobs_running", "gauge", "Jobs being solved.", (kind) => [
      `{kind="${kind}"} ${countOf(backlog, { kind, status: "running" })}`,
    ]),
    ...metric("airside_oldest_queued_seconds", "gauge", "Age of the oldest waiting job.", (kind) => {
      const waiting = backlog.filter((row) => row.kind === kind && row.status === "queued");
      return [`{kind="${kind}"} ${Math.max(0, ...waiting.map((row) => row.oldestSeconds))}`];
    }),
    ...metric("airside_jobs_ended_total", "counter", "Jobs that have ended.", (kind) =>
      ["succeeded", "failed", "cancelled"].map(
        (status) => `{kind="${kind}",status="${status}"} ${countOf(tallies, { kind, status })}`,
      ),
    ),
    ...histogram(
      "airside_job_wait_seconds",
      "Time from submission to the first attempt, of ended jobs.",
      tallies,
      "wait",
    ),
    ...histogram("airside_job_solve_seconds", "Time spent solving, of ended jobs.", tallies, "solve"),
  ];
}

/** Every figure comes from Postgres, so any API process, however short-lived, reports on the whole service. */
export function addMetricsRoute(api: Api, { db }: Store): void {
  const route = routeGroup(api, "Service");

  route("GET /metrics", {
    operationId: "getMetrics",
    summary: "Queue depth, waits, solve times and outcomes",
    responses: {
      200: { description: "Prometheus's text format", content: { "text/plain": { schema: z.string() } } },
    },
    handle: async (c) => {
      const lines = render(await readBacklog(db), await readTallies(db));
      return c.body(`${lines.join("\n")}\n`, 200, { "Content-Type": "text/plain; version=0.0.4; charset=utf-8" });
    },
  });
}
