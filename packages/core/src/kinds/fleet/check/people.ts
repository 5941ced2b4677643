import { counted } from "../../../common/format.ts";
import { duplicateIds, type Fault, fault, type Path, quote, suggester } from "../../../input/faults.ts";
import { DEFAULT_CLASS } from "../passenger-terms.ts";
import type { FleetScenario, Itinerary } from "../schema.ts";
import { earlyArrival } from "./times.ts";

interface Way {
  id: string;
  from: string;
  to: string;
}

/** Gives the faults of a list of flights that passengers or a crew take in turn: unknown, repeated, or not joining up. */
function sequenceChecker(ways: Way[], among: string): (ids: string[], owner: Path) => Fault[] {
  const byId = new Map(ways.map((way) => [way.id, way]));
  const suggest = suggester(byId.keys());
  const faultAt = (ids: string[], place: number): string | undefined => {
    const id = ids[place];
    const way = byId.get(id);
    if (!way) return `${quote(id)} is not among ${among}.${suggest(id) || " Add it there, or correct the id."}`;
    if (ids.indexOf(id) < place) return `${quote(id)} is in the list twice. Remove one.`;
    const before = place > 0 ? byId.get(ids[place - 1]) : undefined;
    if (!before || before.to === way.from) return undefined;
    const ends = `${quote(id)} leaves ${quote(way.from)}, but ${quote(before.id)} ends at ${quote(before.to)}`;
    return `${ends}, so they do not join up. Check the order, or add what is missing between them.`;
  };
  return (ids, owner) => {
    const faults: Fault[] = [];
    for (let place = 0; place < ids.length; place++) {
      const detail = faultAt(ids, place);
      if (detail) faults.push(fault([...owner, "flights", place], detail));
    }
    return faults;
  };
}

/** Itineraries, flights and other services share no id, since a flight's unlisted passengers take its id. */
function sharedIds(scenario: FleetScenario): Fault[] {
  const faults: Fault[] = [];
  const lists = ["flights", "otherServices", "itineraries"] as const;
  /** By id: the first entry that has it, as one number. */
  const taken = new Map<string, number>();
  for (const [number, list] of lists.entries()) {
    (scenario[list] ?? []).forEach(({ id }, index) => {
      const earlier = taken.get(id);
      if (earlier === undefined) taken.set(id, index * lists.length + number);
      else if (list !== "flights") {
        const pointer = `/${lists[earlier % lists.length]}/${Math.floor(earlier / lists.length)}/id`;
        const advice = "Give each flight, other service and itinerary an id of its own.";
        faults.push(fault([list, index, "id"], `${quote(id)} is already used at ${pointer}. ${advice}`));
      }
    });
  }
  return faults;
}

function lengthFaults({ flights, cabins, connectionMinutes }: Itinerary, path: Path): Fault[] {
  const faults: Fault[] = [];
  if (cabins && cabins.length !== 1 && cabins.length !== flights.length) {
    const detail = `It has ${counted(cabins.length, "cabin")} for ${counted(flights.length, "flight")}.`;
    faults.push(fault([...path, "cabins"], `${detail} Give one for all flights, or one for each.`));
  }
  if (connectionMinutes && connectionMinutes.length !== flights.length - 1) {
    const detail = `It has ${counted(connectionMinutes.length, "value")} for ${counted(flights.length - 1, "connection")}.`;
    faults.push(fault([...path, "connectionMinutes"], `${detail} Give one for each.`));
  }
  return faults;
}

/** The faults of itineraries and other services. */
export function passengerFaults(scenario: FleetScenario): Fault[] {
  const { flights, otherServices = [], itineraries = [], passengerClasses = {} } = scenario;
  if (itineraries.length + otherServices.length === 0) return [];
  const sequenceFaults = sequenceChecker([...flights, ...otherServices], "the flights or other services");
  const classes = new Set([DEFAULT_CLASS, ...Object.keys(passengerClasses)]);
  const suggestClass = suggester(classes);
  const classFaults = ({ class: name = DEFAULT_CLASS }: Itinerary, path: Path): Fault[] => {
    if (classes.has(name)) return [];
    const advice = suggestClass(name) || ' Add it to "passengerClasses", or correct the name.';
    return [fault([...path, "class"], `${quote(name)} is not among the passenger classes.${advice}`)];
  };
  const faults = sharedIds(scenario).concat(
    otherServices.flatMap(({ departure, arrival }, index) =>
      earlyArrival(departure, arrival, ["otherServices", index]),
    ),
  );
  itineraries.forEach((itinerary, index) => {
    const path = ["itineraries", index];
    for (const found of sequenceFaults(itinerary.flights, path)) faults.push(found);
    for (const found of lengthFaults(itinerary, path)) faults.push(found);
    for (const found of classFaults(itinerary, path)) faults.push(found);
  });
  return faults;
}

/** The faults of duties. */
export function dutyFaults({ flights, duties }: FleetScenario): Fault[] {
  if (!duties) return [];
  const sequenceFaults = sequenceChecker(flights, "the flights");
  return [
    ...duplicateIds("duties", duties, "id"),
    ...duties.flatMap((duty, index) => sequenceFaults(duty.flights, ["duties", index])),
  ];
}
