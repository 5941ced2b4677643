import { fromMinute, type Time } from "../input/time.ts";
import type { FleetModel } from "./model/index.ts";

/** A time of the model, in the scenario's style. */
export function timeOf({ origin, dated }: FleetModel, minute: number): Time {
  return fromMinute(origin + minute, dated);
}
