import type { MakespanScenario } from "../schema.ts";

export const template: MakespanScenario = {
  kind: "makespan",
  name: "Five flights, two aircraft",
  minutes: [
    [60, 95, 120, 45, 80],
    [70, 90, null, 50, 75],
  ],
  release: [0, 0, 30, 60, 90],
  maxFlights: [3, 3],
  aircraft: ["CS-AAA", "CS-AAB"],
  flights: ["AS101", "AS102", "AS103", "AS104", "AS105"],
};
