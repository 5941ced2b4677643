import type { WeightCandidate, WeightSearch } from "@airside/client";
import type { CriterionScore } from "@airside/core/kinds/crew/result-schema";
import { formatDeviation } from "@airside/core/kinds/crew/summary";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { client, path } from "../api/connection.ts";
import { isUnfinished, useLive } from "../api/queries.ts";
import { figure, inWords } from "../common/format.ts";
import { titleOf } from "../jobs/kind-views.ts";
import { STATUS_WORDS } from "../jobs/status.tsx";
import { Page } from "../shell/page.tsx";
import { Card } from "../ui/card.tsx";
import { Failure } from "../ui/failure.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Empty } from "../ui/notice.tsx";
import { type Column, Table } from "../ui/table.tsx";

const POLL_MS = 1000;

/** A candidate that has a plan, under the number that it has in its search. */
type Split = WeightCandidate & { criteria: CriterionScore[]; number: number };

/** One criterion across all splits. The bar shows the imbalance, which is what the Pareto test compares. */
function criterionColumn(splits: Split[], index: number): Column<Split> {
  const imbalances = splits.map(({ criteria }) => criteria[index].imbalance);
  const [least, most] = [Math.min(...imbalances), Math.max(...imbalances)];
  return {
    title: inWords(splits[0].criteria[index].name),
    cell: ({ criteria }) => {
      const { imbalance, meanDeviation, maxDeviation, scale, weight } = criteria[index];
      const excess = most > least ? (imbalance - least) / (most - least) : 0;
      return (
        <div className="trade-off" title={`Weight ${figure(weight)}, imbalance ${imbalance.toPrecision(4)}`}>
          <span>
            {formatDeviation(meanDeviation, scale)}{" "}
            <span className="muted">/ {formatDeviation(maxDeviation, scale)}</span>
            {imbalance === least && <strong className="good"> best</strong>}
          </span>
          <i style={{ width: `${4 + 96 * excess}%` }} />
        </div>
      );
    },
  };
}

function Splits({ splits }: { splits: Split[] }): ReactNode {
  const columns: Column<Split>[] = [
    { title: "Split", cell: ({ jobId, number }) => <Link href={path`/jobs/${jobId}`}>Split {number}</Link> },
    ...splits[0].criteria.map((_, index) => criterionColumn(splits, index)),
    { title: "Moved", numeric: true, cell: ({ moved }) => figure(moved) },
  ];
  const groups = [
    {
      title: "Pareto choices",
      note: "Mean / worst distance from the fair share; a shorter bar is fairer. Open one to publish it.",
      items: splits.filter(({ pareto }) => pareto),
    },
    {
      title: "The others",
      note: "Each is matched or beaten on every count by a choice above.",
      items: splits.filter(({ pareto }) => !pareto),
    },
  ];
  return groups
    .filter(({ items }) => items.length > 0)
    .map(({ title, note, items }) => (
      <Card key={title} title={title} aside={<span className="muted push">{note}</span>}>
        <Table label={title} columns={columns} items={items} />
      </Card>
    ));
}

function SearchView({ search }: { search: WeightSearch }): ReactNode {
  const { id, name, scenarioId, version, status, candidates } = search;
  const { mutate, error } = useMutation({
    mutationFn: () => client().request("POST", path`/v1/weight-searches/${id}/cancel`),
  });
  const splits = candidates.flatMap(({ criteria, ...candidate }, index): Split[] =>
    criteria ? [{ ...candidate, criteria, number: index + 1 }] : [],
  );
  const aside = (
    <>
      <span className="muted" role="status">
        {STATUS_WORDS[status]} · {splits.length} of {candidates.length} splits ·{" "}
        <Link href={path`/scenarios/${scenarioId}?version=${version}`}>version {version}</Link>
      </span>
      {isUnfinished(search) && (
        <button type="button" className="button push" onClick={() => mutate()}>
          Stop and keep these
        </button>
      )}
    </>
  );
  return (
    <Page title={`Trade-offs: ${titleOf({ name, kind: "crew" })}`} aside={aside}>
      <Failure error={error} />
      {splits.length > 0 ? (
        <Splits splits={splits} />
      ) : (
        <Empty title="No split to show">
          {isUnfinished(search)
            ? "They appear here one by one. You can leave this page; the search goes on."
            : "Search again with more time, or solve the scenario on its own to see what stands in the way."}
        </Empty>
      )}
    </Page>
  );
}

/** A weight search: its splits side by side, the Pareto-optimal ones first. */
export function SearchPage({ id }: { id: string }): ReactNode {
  return (
    <Loaded query={useLive<WeightSearch>(path`/v1/weight-searches/${id}`, isUnfinished, POLL_MS)} what="the search">
      {(search) => <SearchView search={search} />}
    </Loaded>
  );
}
