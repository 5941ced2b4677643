import type { Model, RouteLeg } from "../../../model/index.ts";
import { LINKS } from "../../parameters.ts";
import type { Reward } from "../../pricing/reward.ts";

/** What a path assumes of one service. */
export interface Use {
  service: number;
  /** It leaves no earlier than this, and lands no later than that. */
  departsFrom: number;
  arrivesBy: number;
  /** No later landing could serve any path of this block. */
  deadline: number;
  /** For passengers, their cabin; else NONE. */
  cabin: number;
  /** It is the last leg of a journey as booked, so the aircraft's column pays for their lateness. */
  paysLateness: boolean;
  /** A relief crew takes over for it. */
  relief: boolean;
  /** The aircraft that flies it, where a crew stays aboard from the leg before, or for the leg after; else NONE. */
  staysFromLast: number;
  staysForNext: number;
}

/** The column of a block: the journey of all an itinerary's passengers, or the way in which a duty is worked. */
export interface Path {
  /** The itineraries are numbered first, then the duties. */
  readonly block: number;
  readonly value: number;
  readonly uses: Use[];
  /** Empty: a path has coefficients only in linking rows. */
  readonly rows: Int32Array;
}

export interface Times {
  departsFrom: number;
  arrivesBy: number;
}

/** Whether a departure and an arrival keep to some times, if there are any. */
export function isWithin(times: Times | undefined, departure: number, arrival: number): boolean {
  return !times || (departure >= times.departsFrom && arrival <= times.arrivesBy);
}

/** A linking row: what the paths demand of a service is at most what the aircraft supply. Plain data. */
export interface LinkRow {
  readonly family: "seats" | "lateness" | "timing" | "aircraft" | "crewCover" | "reserves";
  /** The block whose paths it concerns, or NONE for all. */
  readonly block: number;
  /** NONE if it concerns every service from an airport. */
  readonly service: number;
  /** What tells it from others of its family, such as a cabin. */
  readonly level: number;
  /** Only the legs and the paths that keep to these times count. */
  readonly within?: Times | undefined;
  /** For seats: only these blocks count, and no more seats than they have `passengers`. */
  readonly among?: { blocks: number[]; passengers: number } | undefined;
}

/** A service as one aircraft's column flies it. */
export interface Supply {
  readonly aircraft: number;
  readonly leg: RouteLeg;
}

/** The rows of one rule that ties passengers or crews to aircraft: Σ demand ≤ Σ supply + target. */
export interface LinkFamily {
  /** Whether the two sides must be equal. */
  equation?: boolean;
  target?(model: Model, row: LinkRow): number;
  /** The row's penalty, as a multiple of a flight's. Default: by the size of its block. */
  weight?(model: Model): number;
  demand(model: Model, row: LinkRow, use: Use, block: number): number;
  supply(model: Model, row: LinkRow, supply: Supply): number;
  /** What it costs the aircraft to supply the row. It then supplies as much of it as is worth that. */
  supplyCost?(model: Model, row: LinkRow, supply: Supply): number;
  /** Tells pricing what the supply earns at a dual. It must agree with `supply` and `supplyCost`. */
  reward(model: Model, row: LinkRow, dual: number, reward: Reward): void;
}

/** How many blocks are itineraries. */
export function itineraryCount({ passengers }: Model): number {
  return passengers?.itineraries.length ?? 0;
}

/** The penalty of a block's own rows, as a multiple of a flight's. */
export function blockWeight({ passengers }: Model, block: number): number {
  const itinerary = passengers?.itineraries[block];
  return itinerary ? (LINKS.passengerWeight * itinerary.passengers) / passengers.meanLoad : LINKS.crewWeight;
}
