import type { ScenarioSummary } from "@airside/client";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { path } from "../api/connection.ts";
import { useList } from "../api/queries.ts";
import { instant } from "../common/format.ts";
import { titleOf, viewOf } from "../jobs/kind-views.ts";
import { Page } from "../shell/page.tsx";
import { ListTable } from "../ui/loaded.tsx";
import { Empty } from "../ui/notice.tsx";

export function ScenariosPage(): ReactNode {
  return (
    <Page title="Scenarios">
      <div className="card">
        <ListTable
          list={useList<ScenarioSummary>("/v1/scenarios")}
          label="Scenarios"
          columns={[
            {
              title: "Scenario",
              cell: (scenario) => <Link href={path`/scenarios/${scenario.id}`}>{titleOf(scenario)}</Link>,
            },
            { title: "Kind", cell: ({ kind }) => viewOf(kind).title },
            { title: "Versions", numeric: true, cell: ({ version }) => version },
            { title: "Created", numeric: true, cell: ({ createdAt }) => instant(createdAt) },
            { title: "Last changed", numeric: true, cell: ({ updatedAt }) => instant(updatedAt) },
          ]}
          empty={
            <Empty title="No scenarios yet">
              <Link href="/">Upload your own files or pick an example</Link>
            </Empty>
          }
        />
      </div>
    </Page>
  );
}
