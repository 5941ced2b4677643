import { evaluate } from "@airside/core/kinds/fleet/evaluate/index";
import type { FleetMetrics } from "@airside/core/kinds/fleet/result-schema";
import type { FleetPlan } from "@airside/core/kinds/fleet/schema";
import { useMutation, useQueries } from "@tanstack/react-query";
import { type ReactNode, useMemo } from "react";
import { navigate } from "wouter/use-browser-location";
import { client, path } from "../../api/connection.ts";
import { asNote, figure, signed } from "../../common/format.ts";
import { Failure } from "../../ui/failure.tsx";
import { type Column, WholeTable } from "../../ui/table.tsx";
import { fleetFigures } from "../saving.tsx";
import { ALTERNATIVES, type Alternative } from "./alternatives.ts";
import { type Draft, planOf } from "./draft.ts";
import type { Base } from "./use-base.ts";

const SECONDS_EACH = 3;

interface Found {
  plan: FleetPlan;
  metrics: FleetMetrics;
}

/** The bent scenario is stored apart and then deleted, so that nobody can accept it in place of the true one. */
async function search({ scenario, plan: startPlan }: Draft, { title, bend }: Alternative): Promise<Found | null> {
  const { id, scenarioId } = await client().submit({
    scenario: {
      ...bend(scenario),
      name: asNote(`Search for an alternative (${title.toLowerCase()}): ${scenario.name ?? ""}`),
    },
    startPlan,
    priority: "high",
    options: { timeLimitSeconds: SECONDS_EACH },
  });
  const result = await client().waitForResult<"fleet">(id);
  await client().request("DELETE", path`/v1/scenarios/${scenarioId}`);
  const plan = planOf(result);
  return result.objective === null ? null : { plan, metrics: evaluate(scenario, plan).metrics };
}

/** The plan beside the best with fewest changes, with no cancellations and with no ferries. */
export function AlternativesTable({ jobId, base }: { jobId: string; base: Base }): ReactNode {
  const { draft } = base;
  const own = useMemo(() => evaluate(draft.scenario, draft.plan).metrics, [draft]);
  const searches = useQueries({
    queries: ALTERNATIVES.map((alternative) => ({
      queryKey: ["fixed", "alternative", jobId, base.isInForce, alternative.title],
      queryFn: () => search(draft, alternative),
      enabled: alternative.count(own) > 0,
    })),
  });
  const choice = useMutation({
    mutationFn: ({ title, plan }: { title: string; plan: FleetPlan }) =>
      client().submit(
        base.request({ ...draft, notes: [...draft.notes, `Alternative chosen: ${title.toLowerCase()}`] }, plan),
      ),
    onSuccess: ({ id }) => navigate(path`/jobs/${id}`),
  });

  const figuresOf = (metrics: FleetMetrics): Record<string, number | undefined> =>
    fleetFigures({ ...metrics, cost: draft.settledCost + metrics.cost });
  const all = [own, ...searches.flatMap(({ data }) => data?.metrics ?? [])].map(figuresOf);
  const names = Object.keys(all[0]).filter((name) => name !== "Cost" && all.some((figures) => figures[name]));

  function columnOf({ title, count, needsNone }: Alternative, index: number): Column<string> {
    const { data, isLoading } = searches[index];
    const found = data && (!needsNone || count(data.metrics) === 0) ? data : undefined;
    const isSame = count(own) === 0 || (found && count(found.metrics) >= count(own) && found.metrics.cost >= own.cost);
    function cell(name: string): ReactNode {
      if (isSame || found === undefined)
        return (
          name === "Cost" && (
            <span className="muted">{isSame ? "This plan" : isLoading ? "Solving…" : "None found"}</span>
          )
        );
      if (name === "Difference") return <strong>{signed(found.metrics.cost - own.cost)}</strong>;
      if (name !== "") return figure(figuresOf(found.metrics)[name]);
      return (
        <button
          type="button"
          className="button"
          aria-label={`Open: ${title}`}
          disabled={choice.isPending}
          onClick={() => choice.mutate({ title, plan: found.plan })}
        >
          Open
        </button>
      );
    }
    return { title, numeric: true, cell };
  }

  return (
    <>
      <WholeTable
        label="Alternatives"
        items={["Cost", "Difference", ...names, ""]}
        columns={[
          { title: "Figure", cell: (name) => name },
          { title: "This plan", numeric: true, cell: (name) => name in all[0] && figure(all[0][name]) },
          ...ALTERNATIVES.map(columnOf),
        ]}
      />
      <Failure error={choice.error ?? searches.find(({ error }) => error)?.error ?? null} />
      <p className="muted">
        Each is the best found in {SECONDS_EACH} seconds, and opens as a draft. Changes here are swaps, cancellations
        and ferries.
      </p>
    </>
  );
}
