import { range } from "@airside/core/common/lists";
import type { Random } from "@airside/core/common/random";
import { AIRPORTS, blockMinutes } from "./airports.ts";

export const DAY = 1440;
const LAST_DEPARTURE = 21 * 60;

const AIRBUS = ["A319", "A320"];
const MODELS = [
  { type: "A320", seats: 180, turnMinutes: 40, family: AIRBUS },
  { type: "A319", seats: 144, turnMinutes: 35, family: AIRBUS },
  { type: "A320", seats: 180, turnMinutes: 40, family: AIRBUS },
  { type: "E190", seats: 100, turnMinutes: 30, family: ["E190", ...AIRBUS] },
];

/** Times are minutes from the first midnight. */
export interface PlannedLeg {
  id: string;
  from: string;
  to: string;
  departure: number;
  minutes: number;
  passengers: number;
}

/** One aircraft and its work, as planned before anything went wrong. */
export interface Line {
  id: string;
  type: string;
  seats: number;
  turnMinutes: number;
  /** The types that may stand in for it. */
  family: string[];
  hub: string;
  legs: PlannedLeg[];
}

export interface Network {
  aircraft: number;
  hubs: number;
  days: number;
}

function registration(index: number): string {
  const letters = [676, 26, 1].map((place) => String.fromCharCode(65 + (Math.floor(index / place) % 26)));
  return `XX-${letters.join("")}`;
}

/** Round trips from hubs, with a little slack in each turn. One aircraft in four spends its nights away. */
export function planLines({ aircraft, hubs, days }: Network, random: Random): Line[] {
  const served = AIRPORTS.slice(0, Math.min(AIRPORTS.length, 8 + Math.ceil(aircraft / 3)));
  let flightNumber = 101;
  return range(aircraft).map((index) => {
    const model = MODELS[Math.floor(index / hubs) % MODELS.length];
    const hub = AIRPORTS[index % hubs];
    const spokes = served.filter((airport) => airport !== hub && blockMinutes(hub, airport) <= 170);
    const nightStop = random.next() < 0.25 ? random.pick(spokes) : hub;
    const legs: PlannedLeg[] = [];
    for (const day of range(days)) {
      let time = 5 * random.between(62, 84);
      let at = nightStop;
      const fly = (to: string): void => {
        const minutes = blockMinutes(at, to);
        const passengers = Math.round(model.seats * (0.6 + 0.38 * random.next()));
        legs.push({ id: `XX${flightNumber++}`, from: at, to, departure: day * DAY + time, minutes, passengers });
        time += minutes + model.turnMinutes + 5 * random.between(0, to === hub ? 8 : 2);
        at = to;
      };
      if (at !== hub) fly(hub);
      for (;;) {
        const spoke = random.pick(spokes);
        const lastLeaves = time + (nightStop === hub ? 1 : 2) * (blockMinutes(hub, spoke) + 60);
        if (lastLeaves > LAST_DEPARTURE) break;
        fly(spoke);
        fly(hub);
      }
      if (at !== nightStop) fly(nightStop);
    }
    return { id: registration(index), ...model, hub, legs };
  });
}
