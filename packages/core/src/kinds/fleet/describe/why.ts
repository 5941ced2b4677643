import type { Operation } from "../evaluate/rotations.ts";
import type { Model, Outage, Routes, Tail } from "../model/index.ts";
import { NONE } from "../model/index.ts";
import { timeOf } from "../model/plan.ts";
import type { Traffic } from "../model/traffic.ts";
import type { Cause } from "../result-schema.ts";

/** Those whom flights wait for. Times are as `toMinute` counts. */
export interface People {
  /** The wait of a flight that could leave at `time` for its crew, or else for passengers. */
  waitOf(flight: string, time: number): Wait | undefined;
  /** Why a flight that could land at `arrival` has no crew, if so. */
  noCrew(flight: string, airport: string, arrival: number): Why | undefined;
}

/** A valid plan, with its use of the airports booked in `traffic`. */
export interface Setting {
  operation: Operation;
  people: People;
  /** With the outages where the plan has them. */
  model: Model;
  routes: Routes;
  traffic: Traffic;
}

/** Why a flight is late or cancelled. `detail` is a whole sentence. */
export type Why = Pick<Cause, "code" | "detail" | "ids" | "heldFor">;

/** One of the things that a flight waits for in turn. */
export interface Wait {
  why: Why;
  minutes: number;
}

/** The aircraft is unavailable, or in maintenance. */
export function outageWhy(model: Model, { id }: Tail, { from, to, airport }: Outage): Why {
  const state = airport === NONE ? "is unavailable" : `has maintenance at ${model.airports[airport]}`;
  const detail = `Aircraft ${id} ${state} from ${timeOf(model, from)} to ${timeOf(model, to)}.`;
  return { code: "aircraftOut", detail, ids: [id] };
}

/** The aircraft waits for its `readyAt`. */
export function notReadyWhy(model: Model, { id, ready }: Tail): Why {
  return { code: "aircraftOut", detail: `Aircraft ${id} is not ready until ${timeOf(model, ready)}.`, ids: [id] };
}

/** `inbound` is the id of the flight that brings the aircraft, unless that is a ferry or has already left. */
export function inboundWhy(model: Model, { id }: Tail, landed: number, ready: number, inbound?: string): Why {
  const turn = ready > landed ? ` and needs ${ready - landed} min on the ground` : "";
  const detail = `Aircraft ${id} lands${inbound === undefined ? "" : ` from ${inbound}`} at ${timeOf(model, landed)}${turn}.`;
  return { code: "lateInbound", detail, ids: inbound === undefined ? [id] : [id, inbound] };
}

/** A window is full; `when` ends the sentence. */
export function limitWhy(model: Model, window: number, when: string): Why {
  const { airport, way } = model.windows[window];
  const name = model.airports[airport];
  return { code: "airportLimit", detail: `${name} has no room for more ${way} ${when}.`, ids: [name] };
}
