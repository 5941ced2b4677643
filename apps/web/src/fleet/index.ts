import type { Result } from "@airside/core";
import { counted } from "@airside/core/common/format";
import { Clock } from "../common/clock.ts";
import { figure, inWords, percent } from "../common/format.ts";
import { chosenZone } from "../common/use-clock.ts";
import type { KindView, PlanProps, Solved } from "../jobs/kind-view.ts";
import type { Stat } from "../ui/stats.tsx";
import { FleetPlan } from "./fleet-plan.tsx";
import { sampleTime, viewPlan } from "./plan-view.ts";
import { Accept } from "./replan/accept.tsx";
import { planOf } from "./replan/draft.ts";
import { fleetFigures } from "./saving.tsx";

function saving({ baseline, metrics: { cost = 0 } }: Result<"fleet">): Stat {
  if (!baseline) return { label: "Saving", value: "–", note: "doing nothing is not valid" };
  const saved = baseline.metrics.cost - cost;
  if (saved < 0) return { label: "Extra cost", value: figure(-saved), note: "against doing nothing" };
  const share = saved > 0 && cost >= 0 ? `${percent(Math.round((1000 * saved) / baseline.metrics.cost) / 1000)} ` : "";
  return { label: "Saving", value: figure(saved), note: `${share}against doing nothing`, good: saved > 0 };
}

function headline({ job, scenario: { objective = "cost" }, result }: PlanProps<"fleet">): Stat[] {
  const { metrics, baseline } = result;
  const settled = job.draft?.settledCost ?? 0;
  const day = {
    label: "Cost of the day",
    value: figure(settled + (metrics.cost ?? 0)),
    note: `${figure(settled)} already settled`,
  };
  return [
    ...(objective === "cost" ? [] : [{ label: inWords(objective), value: figure(result.objective), note: "minutes" }]),
    ...(settled === 0 ? [] : [day]),
    {
      label: settled === 0 ? "Cost" : "Cost ahead",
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
    ...(metrics.strandedPassengers === undefined
      ? []
      : [
          {
            label: "Stranded",
            value: figure(metrics.strandedPassengers),
            note: `${figure(metrics.rebookedPassengers)} rebooked`,
          },
        ]),
    ...(metrics.reliefCrews === undefined ? [] : [{ label: "Relief crews", value: figure(metrics.reliefCrews) }]),
  ];
}

function placements({ scenario, result }: Solved<"fleet">): Map<string, string> {
  const { flights, ferries, clock } = viewPlan(scenario, planOf(result), new Clock(sampleTime(scenario), chosenZone()));
  return new Map([
    ...[...flights].map(
      ([id, { leg }]) => [id, leg ? `${leg.aircraft}, ${clock.moment(leg.departure)}` : "Cancelled"] as const,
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
  sampleTime,
  headline,
  figures: ({ metrics }) => fleetFigures(metrics),
  placements,
  sheets: ({ itineraries, duties }) => [
    "Changes",
    ...(itineraries ? ["Rebookings"] : []),
    ...(duties ? ["Reliefs"] : []),
  ],
  Plan: FleetPlan,
  Actions: Accept,
};
