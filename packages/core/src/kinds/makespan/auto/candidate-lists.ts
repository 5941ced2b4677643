import { range, sum } from "../../../common/lists.ts";
import type { Random } from "../../../common/random.ts";
import { leastByFlight, type Model, NONE } from "../model/index.ts";
import type { WorkBound } from "./work-bound.ts";

/** Each flight's list of aircraft to try has this many places; a power of two. */
const PLACES = 64;
/** An aircraft gets 1/e of the places of another on which the flight costs this share of typical minutes less. */
const REACH = 0.15;
/** Flights of similar length are at most this far apart in the order of length. */
const MAX_RANK_DISTANCE = 12;

/**
 * Where the annealer tries to send a flight. Most pairs suit so badly that trying them as often would waste its time.
 */
export class CandidateLists {
  /** The mean of the flights' shortest minutes. */
  readonly typicalMinutes: number;
  private readonly model: Model;
  private readonly random: Random;
  private readonly places: Uint16Array;
  private readonly byLength: Int32Array;
  private readonly lengthRanks: Int32Array;

  constructor(model: Model, random: Random) {
    const { flightCount, minutes } = model;
    this.model = model;
    this.random = random;
    const shortest = leastByFlight(model, (pair) => minutes[pair]);
    this.typicalMinutes = Math.max(1, sum(shortest) / flightCount);
    this.places = new Uint16Array(PLACES * flightCount);
    this.byLength = Int32Array.from(range(flightCount).sort((a, b) => shortest[a] - shortest[b]));
    this.lengthRanks = new Int32Array(flightCount);
    for (const [rank, flight] of this.byLength.entries()) this.lengthRanks[flight] = rank;
  }

  /** Draws the lists afresh, among the pairs that can end by `deadline`, which every flight must have. */
  redraw({ weights, countMultipliers }: WorkBound, deadline: number): void {
    const { aircraftCount, flightCount, minutes, release } = this.model;
    const costs = new Float64Array(aircraftCount);
    const shares = new Float64Array(aircraftCount);
    for (let flight = 0; flight < flightCount; flight++) {
      let least = Infinity;
      for (let aircraft = 0, pair = flight; aircraft < aircraftCount; aircraft++, pair += flightCount) {
        const fits = minutes[pair] !== NONE && release[pair] + minutes[pair] <= deadline;
        costs[aircraft] = fits ? weights[aircraft] * minutes[pair] + countMultipliers[aircraft] : Infinity;
        least = Math.min(least, costs[aircraft]);
      }
      let total = 0;
      for (let aircraft = 0; aircraft < aircraftCount; aircraft++) {
        total += Math.exp((least - costs[aircraft]) / (REACH * this.typicalMinutes));
        shares[aircraft] = total;
      }
      const offset = this.random.next();
      for (let place = 0, aircraft = 0; place < PLACES; place++) {
        while (shares[aircraft] <= ((place + offset) / PLACES) * total) aircraft++;
        this.places[PLACES * flight + place] = aircraft;
      }
    }
  }

  /** An aircraft for the flight, chosen by the low six bits of `draw`. */
  aircraft(flight: number, draw: number): number {
    return this.places[PLACES * flight + (draw & (PLACES - 1))];
  }

  /** A flight of about the same length, with which a swap barely shifts the ends. */
  similar(flight: number, draw: number): number {
    const rank = this.lengthRanks[flight] + (draw % (2 * MAX_RANK_DISTANCE + 1)) - MAX_RANK_DISTANCE;
    return this.byLength[Math.max(0, Math.min(this.byLength.length - 1, rank))];
  }
}
