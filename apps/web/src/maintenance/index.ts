import { counted } from "@airside/core/common/format";
import { Clock } from "../common/clock.ts";
import { figure } from "../common/format.ts";
import { chosenZone } from "../common/use-clock.ts";
import type { KindView } from "../jobs/kind-view.ts";
import { MaintenanceActions } from "./maintenance-actions.tsx";
import { MaintenancePlan } from "./maintenance-plan.tsx";
import { visitsOf } from "./visits.ts";

export const maintenanceView: KindView<"maintenance"> = {
  title: "Maintenance",
  item: "Aircraft",
  size: ({ aircraft, teams }) => `${figure(aircraft.length)} aircraft, ${counted(teams.length, "team")}`,
  sampleTime: ({ now }) => now,
  headline: ({ scenario, result: { objective, metrics } }) => [
    {
      label: scenario.objective === "weightedDelay" ? "Weighted delay" : "Rounds off priority",
      value: figure(objective),
    },
    { label: "Aircraft", value: figure(metrics.aircraft), note: `with ${counted(metrics.teamsUsed ?? 0, "team")}` },
    {
      label: "Late",
      value: figure(metrics.lateAircraft),
      note:
        metrics.totalDelayMinutes === undefined
          ? "behind their priority"
          : `${figure(metrics.totalDelayMinutes)} min in all`,
    },
    { label: "Longest queue", value: figure(metrics.longestQueue) },
  ],
  figures: ({ metrics }) => ({
    "Late aircraft": metrics.lateAircraft,
    "Delay minutes": metrics.totalDelayMinutes,
    "Longest delay": metrics.maxDelayMinutes,
    "Longest queue": metrics.longestQueue,
    "Teams used": metrics.teamsUsed,
  }),
  placements: (solved) =>
    new Map(
      visitsOf(solved, new Clock(solved.scenario.now, chosenZone())).map(({ aircraft, team, when }) => [
        aircraft.id,
        `${team}, ${when}`,
      ]),
    ),
  Plan: MaintenancePlan,
  Actions: MaintenanceActions,
};
