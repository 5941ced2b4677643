import { duplicateIds, type Fault, fault, type Path, quote, suggester } from "../../../input/faults.ts";
import type { Aircraft, FleetScenario, Flight, Outage } from "../schema.ts";
import { airportsOf, seatsOf, typesWanted } from "../terms.ts";
import { limitFaults } from "./limits.ts";
import { dutyFaults, passengerFaults } from "./people.ts";
import { earlyArrival, emptyInterval, span, timeFaults } from "./times.ts";

// The solvers' tables grow with these, so a short scenario could otherwise ask for gigabytes.
const MAX_AIRPORTS = 10_000;
const MAX_TYPES = 250;
const MAX_CABINS = 50;

function outageFaults(outage: Outage, path: Path): Fault[] {
  const { from, latestFrom = from } = outage;
  const detail = `${quote(latestFrom)} is before "from", ${quote(from)}. An entry can only be put off: make it later.`;
  return [
    ...emptyInterval(outage, path),
    ...(span(from, latestFrom) < 0 ? [fault([...path, "latestFrom"], detail)] : []),
  ];
}

function aircraftFaults(aircraft: Aircraft, index: number): Fault[] {
  const { minFlights = 0, maxFlights = Infinity, unavailable = [], seats } = aircraft;
  const faults = unavailable.flatMap((outage, entry) =>
    outageFaults(outage, ["aircraft", index, "unavailable", entry]),
  );
  if (minFlights > maxFlights) {
    const detail = `${minFlights} is above "maxFlights", ${maxFlights}. Lower it, or raise "maxFlights".`;
    faults.push(fault(["aircraft", index, "minFlights"], detail));
  }
  if (seats !== undefined && seats !== seatsOf(aircraft)) {
    const detail = `${seats} differs from the ${seatsOf(aircraft)} seats of "cabins". Give only one of the two.`;
    faults.push(fault(["aircraft", index, "seats"], detail));
  }
  return faults;
}

function durationFaults({ departure, arrival, minutes }: Flight, index: number): Fault[] {
  const at = (field: string, detail: string): Fault[] => [fault(["flights", index, field], detail)];
  if (arrival === undefined)
    return minutes === undefined ? at("minutes", 'The flight has no duration. Add "minutes" or "arrival".') : [];
  const scheduled = span(departure, arrival);
  if (scheduled <= 0) return earlyArrival(departure, arrival, ["flights", index]);
  if (minutes === undefined || minutes === scheduled || Number.isNaN(scheduled)) return [];
  return at("minutes", `${minutes} differs from the ${scheduled} minutes to "arrival". Give only one of the two.`);
}

function flightFaults({ aircraft, flights }: FleetScenario): Fault[] {
  const fleet = new Set(aircraft.map(({ id }) => id));
  const suggest = suggester(fleet);
  return flights.flatMap((flight, index) => {
    const faults = durationFaults(flight, index);
    const planned = flight.aircraft;
    const path = ["flights", index, "aircraft"];
    if (planned !== undefined && !fleet.has(planned)) {
      const advice = suggest(planned) || ' Add it to "aircraft", or correct the id.';
      faults.push(fault(path, `${quote(planned)} is not among the aircraft.${advice}`));
    }
    if (planned === undefined && flight.actualDeparture !== undefined)
      faults.push(fault(path, `A flight with "actualDeparture" needs "aircraft". Name the one that flew it.`));
    if (flight.cancelled && flight.actualDeparture !== undefined) {
      const detail = 'A flight with "actualDeparture" has left, so it is not cancelled. Remove one of the two.';
      faults.push(fault(["flights", index, "cancelled"], detail));
    }
    return faults;
  });
}

function endPositionFaults({ endPositions = [] }: FleetScenario): Fault[] {
  return endPositions.flatMap(({ type, types }, index) => {
    const path = ["endPositions", index, "type"];
    if (type === undefined) return types ? [] : [fault(path, '"type" is missing. Add it, or "types".')];
    if (!types || types.includes(type)) return [];
    return [fault(path, `${quote(type)} is not among "types". Give only one of the two.`)];
  });
}

function sizeFaults(scenario: FleetScenario): Fault[] {
  const { aircraft, endPositions = [], itineraries = [], otherServices = [] } = scenario;
  const types = new Set([...aircraft.map(({ type }) => type), ...endPositions.flatMap(typesWanted)]);
  const airports = airportsOf(scenario);
  for (const { from, to } of otherServices) airports.add(from).add(to);
  const cabins = new Set(aircraft.flatMap(({ cabins = {} }) => Object.keys(cabins)));
  const fitted = cabins.size;
  for (const itinerary of itineraries) for (const cabin of itinerary.cabins ?? []) cabins.add(cabin);
  const tooMany = (field: string, what: string, count: number, most: number): Fault[] =>
    count > most
      ? [fault([field], `The scenario names ${count} ${what}; at most ${most} are allowed. Check the names.`)]
      : [];
  return [
    ...tooMany("aircraft", "aircraft types", types.size, MAX_TYPES),
    ...tooMany("flights", "airports", airports.size, MAX_AIRPORTS),
    ...tooMany(fitted > MAX_CABINS ? "aircraft" : "itineraries", "cabins", cabins.size, MAX_CABINS),
  ];
}

/** The faults of a fleet scenario that span fields. */
export function check(scenario: FleetScenario): Fault[] {
  return [
    ...timeFaults(scenario),
    ...duplicateIds("aircraft", scenario.aircraft, "id"),
    ...scenario.aircraft.flatMap(aircraftFaults),
    ...duplicateIds("flights", scenario.flights, "id"),
    ...flightFaults(scenario),
    ...limitFaults(scenario),
    ...endPositionFaults(scenario),
    ...passengerFaults(scenario),
    ...dutyFaults(scenario),
    ...sizeFaults(scenario),
  ];
}
