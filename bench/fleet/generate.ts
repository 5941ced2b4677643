import type { Scenario } from "@airside/core";
import { groupBy } from "@airside/core/common/lists";
import { Random } from "@airside/core/common/random";
import { AIRPORTS } from "./airports.ts";
import { DAY, type Line, type Network, type PlannedLeg, planLines } from "./timetable.ts";

type Fleet = Scenario<"fleet">;
type Outage = NonNullable<Fleet["aircraft"][number]["unavailable"]>[number];

/** An airline and what goes wrong for it. */
export interface DayShape extends Network {
  name: string;
  seed: number;
  /** The share of the next hours' flights that have a known delay. */
  delayedShare: number;
  aircraftOut: number;
  maintenanceSlots: number;
  /** For how long the first hub takes only about two thirds of its planned movements. */
  limitedHours: number;
}

const MIDNIGHT = Date.parse("2027-03-01T00:00:00Z");
const NOW = 8 * 60;
const LIMIT_STARTS = 11 * 60;

function at(minute: number): string {
  return new Date(MIDNIGHT + 60_000 * minute).toISOString().replace(":00.000Z", "Z");
}

function landing({ departure, minutes }: PlannedLeg): number {
  return departure + minutes;
}

/** A defect, found when the aircraft is next at its hub. */
function breakdown({ legs, hub }: Line, random: Random): Outage[] {
  const next = legs.find(({ from, departure }) => from === hub && departure >= NOW);
  return next ? [{ from: at(next.departure), to: at(next.departure + 60 * random.between(6, 10)) }] : [];
}

/** A check at the hub, in the first night, soon after the last planned landing. */
function nightCheck({ legs, hub }: Line): Outage[] {
  const last = legs.findLast(({ departure }) => departure < DAY);
  return last ? [{ from: at(landing(last) + 45), to: at(DAY + 5 * 60), airport: hub }] : [];
}

function flightsOf({ id: aircraft, legs, family }: Line, shape: DayShape, random: Random): Fleet["flights"] {
  return legs.map(({ passengers, ...leg }) => {
    const flight = { ...leg, departure: at(leg.departure), aircraft };
    if (leg.departure < NOW) return { ...flight, actualDeparture: at(Math.min(NOW, leg.departure + random.below(12))) };
    const delayed = leg.departure < NOW + 6 * 60 && random.next() < shape.delayedShare;
    const delay = delayed && { delayMinutes: 5 * Math.ceil(3 + 33 * random.next() ** 2) };
    return { ...flight, types: family, passengers, ...delay };
  });
}

function hubLimit(lines: Line[], hours: number): Fleet["airportLimits"] {
  if (hours === 0) return [];
  const [airport] = AIRPORTS;
  const end = LIMIT_STARTS + 60 * hours;
  const planned = lines
    .flatMap(({ legs }) => legs)
    .filter(({ from, departure }) => from === airport && departure >= LIMIT_STARTS && departure < end);
  const hourly = Math.max(1, Math.round((2 * planned.length) / (3 * hours)));
  return [{ airport, from: at(LIMIT_STARTS), to: at(end), everyMinutes: 60, departures: hourly, arrivals: hourly }];
}

function plannedEnds(lines: Line[]): Fleet["endPositions"] {
  const ends = lines.map(({ legs, hub, type }) => ({ airport: legs.at(-1)?.to ?? hub, type }));
  const groups = groupBy(ends, ({ airport, type }) => `${airport} ${type}`);
  return Array.from(groups.values(), (same) => ({ ...same[0], count: same.length }));
}

/** A made-up hub-and-spoke airline at 08:00 on a bad day. The same shape always gives the same scenario. */
export function disruptedDay(shape: DayShape): Fleet {
  const random = new Random(shape.seed);
  const lines = planLines(shape, random);
  const based = random.shuffle(lines.filter(({ legs, hub }) => legs.at(-1)?.to === hub));
  const outages = new Map([
    ...based.splice(0, shape.aircraftOut).map((line) => [line, breakdown(line, random)] as const),
    ...based.splice(0, shape.maintenanceSlots).map((line) => [line, nightCheck(line)] as const),
  ]);
  return {
    kind: "fleet",
    name: shape.name,
    now: at(NOW),
    until: at(shape.days * DAY + 2 * 60),
    maxAddedDelayMinutes: 240,
    aircraft: lines.map((line) => {
      const { id, type, seats, turnMinutes, legs } = line;
      const unavailable = outages.get(line);
      return { id, type, airport: legs[0].from, turnMinutes, seats, ...(unavailable && { unavailable }) };
    }),
    flights: lines.flatMap((line) => flightsOf(line, shape, random)),
    airportLimits: hubLimit(lines, shape.limitedHours),
    ferries: "network",
    endPositions: plannedEnds(lines),
  };
}

const MILD = { seed: 1, days: 1, delayedShare: 0.2, aircraftOut: 1, maintenanceSlots: 1, limitedHours: 0 };

/** The benchmark's cases when it is given no folder. */
export const DEFAULT_SHAPES: DayShape[] = [
  { ...MILD, name: "disrupted-day", aircraft: 20, hubs: 1, limitedHours: 3 },
  { ...MILD, name: "delays-80", aircraft: 80, hubs: 2, maintenanceSlots: 4 },
  { ...MILD, name: "hub-limited-80", aircraft: 80, hubs: 2, aircraftOut: 2, maintenanceSlots: 4, limitedHours: 4 },
  {
    ...MILD,
    name: "two-days-200",
    aircraft: 200,
    hubs: 4,
    days: 2,
    aircraftOut: 4,
    maintenanceSlots: 20,
    limitedHours: 5,
  },
];

/** JSON with one aircraft, flight or limit on a line. */
export function formatScenario(scenario: Fleet): string {
  const inline = (value: unknown): string =>
    JSON.stringify(value, null, 1)
      .replace(/\n */g, " ")
      .replace(/\[ | \]/g, (bracket) => bracket.trim());
  const fields = Object.entries(scenario).map(([name, value]) => {
    const listed = Array.isArray(value) && value.length > 0;
    const text = listed ? `[\n${value.map((item) => `    ${inline(item)}`).join(",\n")}\n  ]` : inline(value);
    return `  "${name}": ${text}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}
