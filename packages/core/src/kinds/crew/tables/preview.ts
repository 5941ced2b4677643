import { previewDate, previewDuration, previewOf } from "../../../tables/for-kinds/preview.ts";
import type { Preview } from "../../../tables/report.ts";
import type { CrewScenario } from "../schema.ts";

export function preview({ pairings }: CrewScenario, count: number): Preview {
  return previewOf("pairings", pairings.slice(0, count), {
    Pairing: ({ id }) => id,
    Date: ({ date }) => previewDate(date),
    Service: ({ service }) => service,
    Destination: ({ destination }) => destination,
    Flying: ({ flightMinutes }) => previewDuration(flightMinutes),
    Crew: ({ crewSize }) => crewSize,
    Desk: ({ desk }) => desk,
  });
}
