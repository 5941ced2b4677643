import type { Random } from "../../../common/random.ts";
import type { Itinerary } from "../model/people.ts";
import type { ConnectionScan, Journey } from "./connection-scan.ts";
import type { Manifest } from "./manifest.ts";
import { TRIES } from "./parameters.ts";
import type { Departure, Group } from "./timetable.ts";

/** A journey must be cheaper by this much to be worth a change. */
export const LEAST_GAIN = 1e-5;

/** The moves of the search for a cheap seating. Each leaves every passenger seated or stranded, and no cabin overfull. */
export class Rebooking {
  private readonly itineraries: Itinerary[];
  private readonly manifest: Manifest;
  private readonly scan: ConnectionScan;

  constructor(itineraries: Itinerary[], manifest: Manifest, scan: ConnectionScan) {
    this.itineraries = itineraries;
    this.manifest = manifest;
    this.scan = scan;
  }

  /** The cheapest journey on free seats, or being stranded. */
  nextBest(itinerary: number): Journey {
    const { strandedCost } = this.itineraries[itinerary];
    // A journey that costs just as much as being stranded is the better of the two.
    const found = this.scan.cheapest(this.itineraries[itinerary], strandedCost + LEAST_GAIN);
    return found && found.cost <= strandedCost ? found : { keys: [], cabins: [], cost: strandedCost };
  }

  /** Puts passengers who are in no group on the cheapest free seats. @returns their groups */
  place(itinerary: number, passengers: number): Group[] {
    const groups: Group[] = [];
    for (let waiting = passengers; waiting > 0; ) {
      const journey = this.nextBest(itinerary);
      const boarding = Math.min(waiting, this.manifest.room(journey));
      groups.push(this.manifest.add(itinerary, boarding, journey));
      waiting -= boarding;
    }
    return groups;
  }

  /** Moves as many of a group as it can to cheaper journeys, bumping passengers who lose less than they gain. */
  improve(start: Group): void {
    const { manifest } = this;
    let group: Group | undefined = start;
    for (let tries = 0; tries < TRIES && group && group.cost > LEAST_GAIN && manifest.has(group); tries++) {
      manifest.takeSeats(group, -group.passengers);
      const journey = this.scan.cheapest(this.itineraries[group.itinerary], group.cost - LEAST_GAIN, true);
      const victims = journey && this.chooseVictims(journey, group);
      manifest.takeSeats(group, group.passengers);
      if (!journey) return;
      if (!victims) continue;
      const [mark, before] = [manifest.mark(), manifest.cost];
      this.move(group, journey, victims);
      if (manifest.cost < before - LEAST_GAIN) {
        tries--;
        group = manifest.groups[group.itinerary].find(({ keys }) => keys === start.keys);
        continue;
      }
      manifest.rollBack(mark);
      for (const [leg, key] of journey.keys.entries()) {
        const { bumpCost, seats, taken } = manifest.legOf(key);
        if (taken[journey.cabins[leg]] >= seats[journey.cabins[leg]])
          bumpCost[journey.cabins[leg]] += group.cost - journey.cost;
      }
    }
  }

  /** Forces a group onto a cheaper journey, lets those that it bumps bump others, and keeps the outcome unless it is worse. */
  perturb(group: Group, random: Random): void {
    const { manifest } = this;
    manifest.takeSeats(group, -group.passengers);
    const journey = this.scan.cheapest(this.itineraries[group.itinerary], group.cost + LEAST_GAIN, true);
    const victims = journey?.keys.flatMap((key, leg) => {
      const aboard = this.aboard(manifest.legOf(key), journey.cabins[leg], group);
      return manifest.legOf(key).free(journey.cabins[leg]) > 0 ? [] : [random.pick(aboard)];
    });
    manifest.takeSeats(group, group.passengers);
    if (!journey || !victims?.length) return;
    const [mark, before] = [manifest.mark(), manifest.cost];
    for (const bumped of this.move(group, journey, victims)) this.improve(bumped);
    if (manifest.cost > before + LEAST_GAIN) manifest.rollBack(mark);
  }

  private aboard({ groups, key }: Departure, cabin: number, except: Group): Group[] {
    return groups.filter((other) => other !== except && other.cabins[other.keys.indexOf(key)] === cabin);
  }

  /** In each full cabin of a journey, the group that loses least by leaving it; nothing if they lose more than `group` gains. */
  private chooseVictims(journey: Journey, group: Group): Group[] | undefined {
    const { manifest } = this;
    const victims: Group[] = [];
    let gain = group.cost - journey.cost;
    for (const [index, key] of journey.keys.entries()) {
      const leg = manifest.legOf(key);
      const cabin = journey.cabins[index];
      if (leg.free(cabin) > 0) continue;
      let least = Infinity;
      let victim: Group | undefined;
      for (const other of this.aboard(leg, cabin, group)) {
        const itinerary = this.itineraries[other.itinerary];
        manifest.takeSeats(other, -1);
        leg.taken[cabin]++;
        const limit = Math.min(itinerary.strandedCost, other.cost + least);
        const loss = (this.scan.cheapest(itinerary, limit)?.cost ?? limit) - other.cost;
        leg.taken[cabin]--;
        manifest.takeSeats(other, 1);
        if (loss >= least - LEAST_GAIN) continue;
        least = loss;
        victim = other;
      }
      leg.bumpCost[cabin] = Math.max(0, least);
      gain -= least;
      if (!victim || gain <= LEAST_GAIN) return undefined;
      victims.push(victim);
    }
    return victims;
  }

  /** Moves as many of a group to a journey as the victims' leaving makes room for. @returns the victims' new groups */
  private move(group: Group, journey: Journey, listed: Group[]): Group[] {
    const { manifest } = this;
    const victims = [...new Set(listed)];
    let passengers = Math.min(group.passengers, ...victims.map((victim) => victim.passengers));
    for (const leaving of [group, ...victims]) manifest.takeSeats(leaving, -passengers);
    const room = manifest.room(journey);
    for (const leaving of [group, ...victims]) manifest.takeSeats(leaving, passengers);
    passengers = Math.min(passengers, room);
    for (const leaving of [group, ...victims]) manifest.remove(leaving, passengers);
    manifest.add(group.itinerary, passengers, journey);
    return victims.flatMap(({ itinerary }) => this.place(itinerary, passengers));
  }
}
