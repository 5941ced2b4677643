import type { Result } from "@airside/core";
import { counted } from "@airside/core/common/format";
import { figure, inWords, percent } from "../common/format.ts";
import type { KindView, Solved } from "../jobs/kind-view.ts";
import type { Stat } from "../ui/stats.tsx";
import { FleetPlan } from "./fleet-plan.tsx";
import { viewPlan } from "./plan-view.ts";
import { fleetFigures } from "./saving.tsx";

function saving({ baseline, metrics: { cost = 0 } }: Result<"fleet">): Stat {
  if (!baseline) return { label: "Saving", value: "–", note: "doing nothing is not valid" };
  const saved = baseline.metrics.cost - cost;
  if (saved < 0) return { label: "Extra cost", value: figure(-saved), note: "against doing nothing" };
  const share = saved > 0 ? `${percent(Math.round((1000 * saved) / baseline.metrics.cost) / 1000)} ` : "";
  return { label: "Saving", value: figure(saved), note: `${share}against doing nothing`, good: saved > 0 };
}

function headline({ scenario: { objective = "cost" }, result }: Solved<"fleet">): Stat[] {
  const { metrics, baseline } = result;
  return [
    ...(objective === "cost" ? [] : [{ label: inWords(objective), value: figure(result.objective), note: "minutes" }]),
    {
      label: "Cost",
      value: figure(metrics.cost),
      note: baseline ? `${figure(baseline.metrics.cost)} if nothing is done` : undefined,
    },
    saving(result),
    { label: "Delayed", value: figure(metrics.delayedFlights), note: `${figure(metrics.delayMinutes)} min in all` },
    {
      label: "Cancelled",
      value: figure(metrics.cancelled),
      note: counted(metrics.cancelledPassengers ?? 0, "passenger"),
    },
    { label: "Swaps", value: figure(metrics.swaps) },
    { label: "Ferries", value: figure(metrics.ferries) },
  ];
}

function placements({ scenario, result }: Solved<"fleet">): Map<string, string> {
  const { flights, ferries, clock } = viewPlan(scenario, result);
  return new Map([
    ...[...flights].map(
      ([id, { slot }]) => [id, slot ? `${slot.aircraft}, ${clock.moment(slot.departure)}` : "Cancelled"] as const,
    ),
    ...ferries.map(
      ({ aircraft, from, to, departure }) =>
        [`Ferry ${aircraft}, ${clock.moment(departure)}`, `${from} to ${to}`] as const,
    ),
  ]);
}

export const fleetView: KindView<"fleet"> = {
  title: "Fleet recovery",
  item: "Flight",
  size: ({ flights, aircraft }) => `${counted(flights.length, "flight")}, ${figure(aircraft.length)} aircraft`,
  headline,
  figures: ({ metrics }) => fleetFigures(metrics),
  placements,
  sheets: ["Changes"],
  Plan: FleetPlan,
};
