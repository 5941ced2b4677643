import type { MaintenanceScenario } from "../schema.ts";

const at = (clock: string): string => `2027-03-01T${clock}:00Z`;

export const template: MaintenanceScenario = {
  kind: "maintenance",
  name: "A morning in the hangar",
  objective: "weightedDelay",
  now: at("06:00"),
  teams: [
    {
      id: "Line",
      types: ["A320", "A321"],
      shifts: [
        { from: at("05:00"), to: at("09:00") },
        { from: at("09:45"), to: at("14:00") },
      ],
    },
    { id: "Hangar", types: ["A320", "A330"], readyAt: at("07:00") },
  ],
  aircraft: [
    { id: "CS-AAA", type: "A320", priority: 1, minutes: 90, dueAt: at("08:00") },
    { id: "CS-AAB", type: "A320", priority: 2, minutes: 60, minutesByTeam: { Hangar: 45 }, dueAt: at("08:30") },
    { id: "CS-ABA", type: "A321", priority: 2, minutes: 75, started: { team: "Line", at: at("05:30") } },
    { id: "CS-ACA", type: "A330", priority: 3, minutes: 180, readyAt: at("07:30"), dueAt: at("11:00") },
  ],
};
