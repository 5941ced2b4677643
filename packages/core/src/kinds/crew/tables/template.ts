import { range } from "../../../common/lists.ts";
import { type CrewScenario, DEFAULT_CRITERIA } from "../schema.ts";

const DAILY = [
  { service: "domestic", destination: "OPO", flightMinutes: 110, crewSize: 4, night: false },
  { service: "domestic", destination: "PDL", flightMinutes: 280, crewSize: 4, night: true },
  { service: "international", destination: "CDG", flightMinutes: 305, crewSize: 5, night: false },
];

export const template: CrewScenario = {
  kind: "crew",
  name: "Four days, two desks",
  objective: "squared",
  desks: [
    { id: "North", attendants: { domestic: 20, international: 12 } },
    {
      id: "South",
      attendants: { domestic: 22, international: 11 },
      absences: [{ first: "2027-03-02", last: "2027-03-03", attendants: 3 }],
    },
  ],
  pairings: range(4).flatMap((day) =>
    DAILY.map((trip) => ({ id: `${trip.destination}-${day + 1}`, date: `2027-03-0${day + 1}`, ...trip })),
  ),
  criteria: [...DEFAULT_CRITERIA],
};
