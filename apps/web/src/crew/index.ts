import { counted } from "@airside/core/common/format";
import type { CrewMetrics } from "@airside/core/kinds/crew/result-schema";
import { figure } from "../common/format.ts";
import { factsOf, show } from "../jobs/differences.ts";
import type { KindView } from "../jobs/kind-view.ts";
import { CrewActions } from "./crew-actions.tsx";
import { CrewPlan } from "./crew-plan.tsx";
import { WeightSearches } from "./weight-searches.tsx";

function worstHours({ hours = [] }: Partial<CrewMetrics>): number {
  return Math.max(0, ...hours.map(({ maxPercent }) => maxPercent));
}

export const crewView: KindView<"crew"> = {
  title: "Crew partition",
  item: "Pairing",
  size: ({ pairings, desks }) => `${counted(pairings.length, "pairing")}, ${counted(desks.length, "desk")}`,
  headline: ({ scenario: { month }, result: { metrics } }) => [
    {
      label: month === undefined ? "Pairings" : `Pairings of ${month}`,
      value: figure(metrics.assigned),
      note: metrics.heldBack
        ? `${figure(metrics.heldBack)} more held back`
        : `on ${counted(metrics.desks?.length ?? 0, "desk")}`,
    },
    { label: "Hours", value: `${figure(worstHours(metrics))}%`, note: "off share, at worst" },
    { label: "Days", value: figure(metrics.days?.maxDeviation), note: "pairings off, at worst" },
    { label: "Destinations", value: figure(metrics.destinations?.maxDeviation), note: "pairings off, at worst" },
    { label: "Moved", value: figure(metrics.moved), note: "to another desk" },
  ],
  figures: ({ metrics }) => ({
    Pairings: metrics.assigned,
    "Held back": metrics.heldBack,
    Moved: metrics.moved,
    "Hours off share, worst (%)": worstHours(metrics),
    "Nights off share, worst": metrics.nights?.maxDeviation,
    "Days off share, worst": metrics.days?.maxDeviation,
    "Destinations off share, worst": metrics.destinations?.maxDeviation,
  }),
  // One fact for each pairing. The desk of an unpinned one belongs to the plan.
  facts: ({ pairings, ...rest }) =>
    new Map([
      ...factsOf(rest),
      ...pairings.map(
        ({ id, desk, pinned, ...facts }) =>
          [`Pairing ${id}`, show(pinned ? { ...facts, pinnedTo: desk } : facts)] as const,
      ),
    ]),
  placements: ({ result: { assignments = [], heldBack = [] } }) =>
    new Map([
      ...assignments.map(({ pairing, desk }) => [pairing, desk] as const),
      ...heldBack.map((pairing) => [pairing, "Held back"] as const),
    ]),
  sheets: () => ["Changes"],
  Plan: CrewPlan,
  Actions: CrewActions,
  ScenarioCard: WeightSearches,
};
