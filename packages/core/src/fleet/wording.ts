import { fromMinute, type Time } from "../input/time.ts";
import type { FleetModel } from "./model.ts";

const SHOWN_IDS = 5;

/** "A, B and C", cut short if the list is long. */
export function listed(ids: readonly string[]): string {
  if (ids.length > SHOWN_IDS) return `${ids.slice(0, SHOWN_IDS).join(", ")} and ${ids.length - SHOWN_IDS} more`;
  return ids.length < 2 ? ids.join("") : `${ids.slice(0, -1).join(", ")} and ${ids.at(-1)}`;
}

/** A time of the model, in the scenario's style. */
export function timeOf({ origin, dated }: FleetModel, minute: number): Time {
  return fromMinute(origin + minute, dated);
}
