import type { WeightSearch, WeightSearchSummary } from "@airside/client";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { navigate } from "wouter/use-browser-location";
import { client, path } from "../api/connection.ts";
import { useList } from "../api/queries.ts";
import { instant } from "../common/format.ts";
import type { VersionProps } from "../jobs/kind-view.ts";
import { optionsFrom, TimeLimitField } from "../jobs/solve.tsx";
import { STATUS_WORDS } from "../jobs/status.tsx";
import { Card } from "../ui/card.tsx";
import { DialogButton } from "../ui/dialog.tsx";
import { Failure } from "../ui/failure.tsx";
import { Form, type FormValues, Input } from "../ui/field.tsx";
import { ListTable } from "../ui/loaded.tsx";
import { Empty } from "../ui/notice.tsx";

function SearchForm({ scenarioId, version }: VersionProps): ReactNode {
  const { mutate, error, isPending } = useMutation({
    mutationFn: (values: FormValues) =>
      client().request<WeightSearch>("POST", "/v1/weight-searches", {
        body: { scenarioId, version, count: Number(values("count")), options: optionsFrom(values) },
      }),
    onSuccess: ({ id }) => navigate(path`/searches/${id}`),
  });
  return (
    <Form onSubmit={mutate}>
      <p>
        Solves version {version} under several sets of weights, each for the time limit, and shows the splits that no
        other beats on every count.
      </p>
      <div className="fields">
        <Input label="Sets of weights" name="count" type="number" min={2} max={64} defaultValue={12} required />
        <TimeLimitField seconds={3} />
      </div>
      <Failure error={error} />
      <button type="submit" className="button primary" disabled={isPending}>
        Search
      </button>
    </Form>
  );
}

/** Starts a weight search. */
export function FindTradeOffs(props: VersionProps): ReactNode {
  return (
    <DialogButton label="Find trade-offs" title="Find trade-offs">
      <SearchForm {...props} />
    </DialogButton>
  );
}

/** A crew scenario's weight searches. */
export function WeightSearches(props: VersionProps): ReactNode {
  return (
    <Card
      title="Trade-offs"
      aside={
        <div className="push">
          <FindTradeOffs {...props} />
        </div>
      }
    >
      <ListTable
        list={useList<WeightSearchSummary>("/v1/weight-searches", { scenarioId: props.scenarioId })}
        label="Trade-offs"
        columns={[
          {
            title: "Search",
            cell: ({ id, createdAt }) => <Link href={path`/searches/${id}`}>{instant(createdAt)}</Link>,
          },
          { title: "Version", cell: ({ version }) => version },
          { title: "Status", cell: ({ status }) => STATUS_WORDS[status] },
        ]}
        empty={
          <Empty title="No search yet">Find trade-offs shows what fairer hours cost in days and destinations.</Empty>
        }
      />
    </Card>
  );
}
