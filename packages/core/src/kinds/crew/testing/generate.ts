import { range } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import { check } from "../check.ts";
import type { Absence, CrewScenario, Criterion, Pairing } from "../schema.ts";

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

/** A pairing of an hour with one attendant, unless `fields` says otherwise. */
export function pairing(id: string, fields: Partial<Pairing> = {}): Pairing {
  return { id, date: "2027-03-01", service: "dom", destination: "X", flightMinutes: 60, crewSize: 1, ...fields };
}

function randomScenario(random: Random): CrewScenario {
  const maybe = <Value>(value: Value): Value | undefined => (random.next() < 0.4 ? value : undefined);
  const desks = range(random.between(1, 3)).map((desk) => ({
    id: `D${desk}`,
    attendants: maybe(random.between(1, 4)) ?? { dom: random.between(0, 4), int: random.between(0, 2) },
    attendantsByMonth: maybe({ "2027-03": random.between(0, 3) }),
  }));
  const pairings = range(random.between(0, 6)).map((index) => {
    const desk = maybe(`D${random.below(4)}`) ?? maybe("D0");
    return pairing(`P${index}`, {
      date: random.pick(["2027-03-01", "2027-03-02", "2027-03-02", "2027-03-09", "2027-04-01"]),
      service: random.pick(["dom", "dom", "int"]),
      destination: random.pick(["X", "Y"]),
      flightMinutes: 30 * random.between(0, 9),
      crewSize: random.between(1, 3),
      night: maybe(true),
      attributes: maybe({ effort: random.pick([0, 0.3, 1.5, 2]) }),
      desk,
      pinned: desk === undefined ? undefined : maybe(true),
    });
  });
  const criteria = range(random.between(0, 3)).map(
    (index): Criterion => ({
      name: `C${index}`,
      measure: random.pick(["pairings", "nights", "flightMinutes", "crewMinutes", "effort"]),
      by: random.pick([undefined, "service", "date", "night", "effort"]),
      weight: maybe(random.pick([0, 0.5, 1000])),
      share: maybe("equal" as const),
      scale: maybe("units" as const),
    }),
  );
  return {
    kind: "crew",
    objective: maybe("linear" as const),
    desks,
    pairings,
    month: maybe("2027-03"),
    maxMoves: maybe(random.below(3)),
    moveCost: maybe(random.pick([0.05, 2])),
    holdBack: maybe({ before: maybe("2027-03-02"), share: maybe(0.4) }),
    criteria: random.next() < 0.7 ? criteria : undefined,
  };
}

function randomAbsences(random: Random): Absence[] {
  const days = ["2027-02-27", "2027-03-01", "2027-03-02", "2027-03-09"];
  return range(random.below(3)).map(() => {
    const [first, last] = [random.pick(days), random.pick(days)].sort();
    return {
      first,
      last,
      attendants: random.pick([undefined, 0.5, 2, 9]),
      service: random.pick([undefined, "dom", "int"]),
    };
  });
}

/** A valid scenario of up to six pairings that may use any field. */
export function tinyScenario(seed: number): CrewScenario {
  const random = new Random(seed);
  for (;;) {
    const scenario = randomScenario(random);
    if (check(scenario).length > 0) continue;
    if (seed % 2 === 1) for (const desk of scenario.desks) desk.absences = randomAbsences(random);
    return scenario;
  }
}
