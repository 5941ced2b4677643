import { counted } from "@airside/core/common/format";
import { figure, percent } from "../common/format.ts";
import type { KindView } from "../jobs/kind-view.ts";
import { MakespanPlan } from "./makespan-plan.tsx";

export const makespanView: KindView<"makespan"> = {
  title: "Makespan",
  item: "Flight",
  size: ({ minutes }) => `${counted(minutes[0].length, "flight")}, ${figure(minutes.length)} aircraft`,
  headline: ({ result: { objective, metrics } }) => [
    { label: "Makespan", value: figure(objective), note: "minutes" },
    { label: "Flights", value: figure(metrics.flights), note: `on ${figure(metrics.aircraftUsed)} aircraft` },
    {
      label: "Utilisation",
      value: percent(metrics.utilization ?? 0),
      note: `${figure(metrics.busyMinutes)} busy minutes`,
    },
  ],
  figures: ({ metrics }) => ({
    "Aircraft used": metrics.aircraftUsed,
    "Busy minutes": metrics.busyMinutes,
    "Waiting minutes": metrics.waitMinutes,
  }),
  placements: ({ result: { assignments = [] } }) =>
    new Map(assignments.map(({ flight, aircraft, start }) => [flight, `${aircraft}, minute ${start}`])),
  Plan: MakespanPlan,
};
