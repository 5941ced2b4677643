import type { Job } from "@airside/client";
import { type ReactNode, useMemo } from "react";
import { Link } from "wouter";
import { path } from "../api/connection.ts";
import { useJob } from "../api/queries.ts";
import { figure, instant, signed } from "../common/format.ts";
import { useClock } from "../common/use-clock.ts";
import { Page } from "../shell/page.tsx";
import { Card } from "../ui/card.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Empty } from "../ui/notice.tsx";
import { Table } from "../ui/table.tsx";
import { type Difference, differences, factsOf } from "./differences.ts";
import { nameOf } from "./job-name.ts";
import type { PlanProps } from "./kind-view.ts";
import { titleOf, viewOf } from "./kind-views.ts";
import { JobStatus } from "./status.tsx";
import { WithResult } from "./with-result.tsx";

function JobLine({ letter, job }: { letter: string; job: Job }): ReactNode {
  return (
    <p className="card padded row">
      <strong>{letter}</strong>
      <Link href={path`/jobs/${job.id}`}>{nameOf(job, useClock())}</Link>
      <JobStatus job={job} />
      <span className="muted">
        version {job.version} · {job.options.algorithm ?? "auto"} · {figure(job.progress.seconds)} s ·{" "}
        {instant(job.createdAt)}
      </span>
    </p>
  );
}

function Differences({
  title,
  what,
  items,
  same,
}: {
  title: string;
  what: string;
  items: Difference[];
  same: string;
}): ReactNode {
  const clock = useClock();
  return (
    <Card title={title} aside={<span className="muted">{figure(items.length)}</span>}>
      {items.length === 0 ? (
        <Empty title={same} />
      ) : (
        <Table
          label={title}
          items={items}
          columns={[
            { title: what, cell: ({ place }) => place },
            { title: "In A", cell: ({ a = "–" }) => clock.shorten(a, "moment") },
            { title: "In B", cell: ({ b = "–" }) => clock.shorten(b, "moment") },
          ]}
        />
      )}
    </Card>
  );
}

function SideBySide({ a, b }: { a: PlanProps; b: PlanProps }): ReactNode {
  const view = viewOf(a.job.kind);
  const isSettled = [a, b].some(({ job }) => job.draft?.settledCost);
  const [inA, inB] = [a, b].map(
    ({ job, result }): Record<string, number | undefined> => ({
      ...(isSettled && { "Cost of the day": (job.draft?.settledCost ?? 0) + (view.figures(result).Cost ?? 0) }),
      Objective: result.objective ?? undefined,
      ...view.figures(result),
    }),
  );
  const facts = view.facts ?? factsOf;
  const inputs = useMemo(() => differences(facts(a.scenario), facts(b.scenario)), [facts, a.scenario, b.scenario]);
  const change = (before?: number, after?: number): string =>
    before === undefined || after === undefined ? "–" : signed(after - before);
  return (
    <div className="columns">
      <div className="stack">
        <Card title="Figures">
          <Table
            label="Figures"
            items={Object.keys(inA).filter((name) => (inA[name] ?? inB[name]) !== undefined)}
            columns={[
              { title: "Figure", cell: (name) => name },
              { title: "A", numeric: true, cell: (name) => figure(inA[name]) },
              { title: "B", numeric: true, cell: (name) => figure(inB[name]) },
              {
                title: "B − A",
                numeric: true,
                cell: (name) => inA[name] !== inB[name] && <strong>{change(inA[name], inB[name])}</strong>,
              },
            ]}
          />
        </Card>
        <Differences
          title="Differences in the scenario"
          what="Field"
          items={inputs}
          same="Both solved the same scenario"
        />
      </div>
      <Differences
        title="Differences in the plan"
        what={view.item}
        items={differences(view.placements(a), view.placements(b))}
        same="The plans are the same"
      />
    </div>
  );
}

function Comparison({ a, b }: { a: Job; b: Job }): ReactNode {
  const comparable = a.kind === b.kind && a.progress.objective !== null && b.progress.objective !== null;
  return (
    <Page title={`Compare: ${titleOf(b)}`}>
      <div className="columns">
        <JobLine letter="A" job={a} />
        <JobLine letter="B" job={b} />
      </div>
      {comparable ? (
        <WithResult job={a}>
          {(first) => <WithResult job={b}>{(second) => <SideBySide a={first} b={second} />}</WithResult>}
        </WithResult>
      ) : (
        <Empty title="These two cannot be compared">
          Both need a plan, and the same kind.{" "}
          <Link href={path`/scenarios/${b.scenarioId}`}>Pick two jobs of the scenario</Link>.
        </Empty>
      )}
    </Page>
  );
}

/** Two jobs side by side: their figures, what differed in their scenarios, and what differs in their plans. */
export function ComparePage({ ids }: { ids: [string, string] }): ReactNode {
  const [first, second] = [useJob(ids[0]), useJob(ids[1])];
  return (
    <Loaded query={first} what="the jobs">
      {(a) => (
        <Loaded query={second} what="the jobs">
          {(b) => <Comparison a={a} b={b} />}
        </Loaded>
      )}
    </Loaded>
  );
}
