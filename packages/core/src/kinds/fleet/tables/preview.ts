import { previewDuration, previewOf, previewTime } from "../../../tables/for-kinds/preview.ts";
import type { Preview } from "../../../tables/report.ts";
import type { FleetScenario } from "../schema.ts";
import { minutesOf } from "../terms.ts";

export function preview({ flights }: FleetScenario, count: number): Preview {
  return previewOf("flights", flights.slice(0, count), {
    Flight: ({ id }) => id,
    From: ({ from }) => from,
    To: ({ to }) => to,
    Scheduled: ({ departure }) => previewTime(departure),
    Lasts: (flight) => previewDuration(minutesOf(flight, "")),
    Delay: ({ delayMinutes }) => (delayMinutes === undefined ? undefined : previewDuration(delayMinutes)),
    Aircraft: ({ aircraft }) => aircraft,
    Type: ({ types }) => types?.join(", "),
    Passengers: ({ passengers }) => passengers,
    Status: ({ cancelled, actualDeparture }) => {
      if (cancelled) return "cancelled";
      return actualDeparture === undefined ? undefined : `left ${previewTime(actualDeparture)}`;
    },
  });
}
