import { range } from "../../common/lists.ts";
import { Random } from "../../common/random.ts";
import type { CrewScenario, Pairing } from "../schema.ts";

const SERVICES = [
  { service: "domestic", part: 0.7, routes: 0.5, nights: 0.35, shortest: 150, longest: 480, attendantHours: 75 },
  { service: "international", part: 0.22, routes: 0.35, nights: 0.05, shortest: 300, longest: 720, attendantHours: 40 },
  { service: "regional", part: 0.08, routes: 0.15, nights: 0.7, shortest: 180, longest: 420, attendantHours: 12 },
];
const CABINS = [
  { aircraftType: "E190", crewSize: 3 },
  { aircraftType: "A320", crewSize: 4 },
  { aircraftType: "A321", crewSize: 5 },
  { aircraftType: "A330", crewSize: 9 },
];

export interface MonthSize {
  pairings: number;
  desks: number;
  destinations?: number;
  month?: string;
  days?: number;
  seed?: number;
}

/** A made-up month: three services, a few busy routes and many quiet ones, and desks that differ by up to a tenth. */
export function generateMonth(size: MonthSize): CrewScenario {
  const { destinations = 60, month = "2027-03", days = 28, seed = 1 } = size;
  const random = new Random(seed);
  const flown = SERVICES.flatMap(({ service, part, routes, nights, shortest, longest }) => {
    const network = range(Math.ceil(destinations * routes)).map((route) => ({
      destination: `${service.slice(0, 3).toUpperCase()}${route + 1}`,
      minutes: random.between(shortest, longest),
      ...random.pick(CABINS),
    }));
    return range(Math.round(size.pairings * part)).map(() => {
      const { minutes, ...route } = network[Math.floor(network.length * random.next() * random.next())];
      const date = `${month}-${String(random.between(1, days)).padStart(2, "0")}`;
      return {
        date,
        service,
        ...route,
        flightMinutes: minutes + random.between(-20, 20),
        night: random.next() < nights,
      };
    });
  });
  const pairings: Pairing[] = flown
    .sort((one, other) => Date.parse(one.date) - Date.parse(other.date))
    .map((pairing, index) => ({ id: `${month.slice(5)}-${index + 1}`, ...pairing }));
  const desks = range(size.desks).map((desk) => {
    const staff = SERVICES.map(({ service, part, attendantHours }) => {
      const typical = (size.pairings * part * 30) / attendantHours / size.desks;
      return [service, Math.ceil(typical * (0.95 + 0.1 * random.next()))];
    });
    return { id: `desk-${desk + 1}`, attendants: Object.fromEntries(staff) };
  });
  return { kind: "crew", name: `${size.pairings} pairings, ${size.desks} desks, seed ${seed}`, desks, pairings };
}
