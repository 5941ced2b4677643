// The optional groups of fields of a tiny scenario. Each adds to one that `tinyScenario` has drawn.
import { largest, range } from "../../../common/lists.ts";
import type { Time } from "../../../common/time.ts";
import type { EndPosition, FleetScenario, Itinerary, OtherService, PassengerClass } from "../schema.ts";
import type { Draw } from "./draw.ts";

const CABINS = ["economy", "business"];

interface Scheduled {
  id: string;
  from: string;
  to: string;
  departure: Time;
  arrival?: Time;
  minutes?: number;
}

function scheduledArrival(draw: Draw, { departure, arrival, minutes = 0 }: Scheduled): number {
  return arrival === undefined ? draw.minute(departure) + minutes : draw.minute(arrival);
}

/** Services that join up, mostly in time too. */
function drawSequence(draw: Draw, services: Scheduled[], most: number): Scheduled[] {
  const sequence = [draw.random.pick(services)];
  while (sequence.length < most && draw.chance(0.85)) {
    const last = sequence[sequence.length - 1];
    const earliest = scheduledArrival(draw, last) - (draw.chance(0.7) ? 0 : 4);
    const onward = services.filter(
      (one) => one.from === last.to && !sequence.includes(one) && draw.minute(one.departure) >= earliest,
    );
    if (onward.length > 0) sequence.push(draw.random.pick(onward));
  }
  return sequence;
}

/** A scenario at the default costs stays so. */
function addCosts(scenario: FleetScenario, costs: FleetScenario["costs"]): void {
  if (scenario.costs) Object.assign(scenario.costs, costs);
}

/** Takes away what most often leaves a scenario without a plan, so that the fields to be added decide more of them. */
export function loosen(draw: Draw, { aircraft, flights, airportLimits }: FleetScenario): void {
  airportLimits?.splice(1);
  for (const one of aircraft) {
    Object.assign(one, {
      airport: undefined,
      minFlights: undefined,
      maxFlights: undefined,
      maxLegMinutes: undefined,
      bannedAirports: undefined,
    });
    if (draw.chance(0.7)) one.unavailable = undefined;
  }
  for (const flight of flights)
    Object.assign(flight, { pinned: undefined, maxAddedDelayMinutes: undefined, types: flight.types && draw.types });
}

function addCabins(draw: Draw, { aircraft }: FleetScenario): void {
  for (const one of aircraft) {
    if (one.cabins || !draw.chance(0.4)) continue;
    one.cabins = { economy: draw.random.between(1, 6), business: draw.random.between(0, 2) };
    one.seats = draw.chance(0.2) ? one.cabins.economy + one.cabins.business : undefined;
  }
}

/** Cabins, flying costs, flying minutes before a check, cancelled flights, and costs of a flight's or position's own. */
export function addFields(draw: Draw, scenario: FleetScenario): void {
  const { random } = draw;
  addCabins(draw, scenario);
  const hourly = draw.chance(0.6);
  for (const aircraft of scenario.aircraft) {
    if (hourly && draw.chance(0.85)) aircraft.hourlyCost = draw.price(random.pick([50, 120, 300]));
    for (const outage of aircraft.unavailable ?? [])
      if (outage.airport !== undefined && draw.chance(0.6)) outage.flyingMinutesLeft = random.between(0, 7);
  }
  if (draw.chance(0.25)) {
    const aircraft = random.pick(scenario.aircraft);
    const from = random.between(8, 18);
    const check = {
      from: draw.time(from),
      to: draw.time(from + 3),
      airport: aircraft.airport ?? draw.airport(),
      flyingMinutesLeft: random.between(2, 8),
    };
    aircraft.unavailable = [...(aircraft.unavailable ?? []), check];
  }
  const price = (scale = 1): number | undefined => (draw.chance(0.6) ? draw.price(scale) : undefined);
  for (const flight of scenario.flights) {
    if (flight.actualDeparture === undefined) flight.cancelled = draw.maybe(0.15, () => draw.chance(0.9));
    flight.ferry = draw.maybe(0.15, () => draw.chance(0.9));
    flight.costs = draw.maybe(0.35, () => ({ delayMinute: price(), cancellation: price(10), swap: price() }));
  }
  scenario.endPositions = scenario.endPositions?.map(({ type, ...position }) => {
    const wanted = draw.chance(0.5) ? { type } : { types: draw.chance(0.7) ? draw.types : [type] };
    return { ...position, ...wanted, cost: price(10) } as EndPosition;
  });
  if (hourly && draw.chance(0.5)) scenario.costs = { ...scenario.costs, flyingMinutesStep: random.between(2, 3) };
}

/** Entries of `unavailable` that may be put off, many of them in the way of a flight. */
export function addMovedSlots(draw: Draw, scenario: FleetScenario): void {
  const { random } = draw;
  for (const aircraft of scenario.aircraft) {
    const own = scenario.flights.filter((flight) => flight.aircraft === aircraft.id);
    if (own.length > 0 && draw.chance(0.7)) {
      const flight = random.pick(own);
      const from = scheduledArrival(draw, flight) + (flight.delayMinutes ?? 0) + random.between(-2, 1);
      const slot = {
        from: draw.time(from),
        to: draw.time(from + random.between(2, 6)),
        airport: draw.chance(0.75) ? flight.to : undefined,
      };
      aircraft.unavailable = [...(aircraft.unavailable ?? []).slice(-1), slot];
    }
    for (const outage of aircraft.unavailable ?? [])
      if (draw.chance(0.8)) outage.latestFrom = draw.time(draw.minute(outage.from) + random.between(0, 4));
  }
  addCosts(scenario, { maintenanceDelayMinute: draw.price() });
}

function drawClass(draw: Draw): PassengerClass {
  const { random } = draw;
  const cabinCost = (): number | Record<string, number> => (draw.chance(0.5) ? draw.price() : { short: draw.price() });
  return {
    delayMinute: draw.maybe(0.6, () => draw.price()),
    delaySteps: draw.maybe(0.6, () =>
      draw.list(2, () => ({ afterMinutes: random.between(0, 5), cost: draw.price(3) })),
    ),
    stranded: draw.maybe(0.6, () => draw.price(10)),
    cabinCosts: draw.maybe(0.5, () => Object.fromEntries(draw.list(2, () => [random.pick(CABINS), cabinCost()]))),
    maxDelayMinutes: draw.number(0.3, 1, 8),
  };
}

function drawOtherService(draw: Draw, id: string, { flights }: FleetScenario): OtherService {
  const like = draw.random.pick(flights);
  const from = draw.chance(0.7) ? like.from : draw.airport();
  const departure = draw.minute(like.departure) + draw.random.between(-2, 6);
  return {
    id,
    from,
    to: draw.chance(0.6) && like.to !== from ? like.to : draw.airport(from),
    departure: draw.time(departure),
    arrival: draw.time(departure + draw.random.between(1, 5)),
    seats: draw.number(0.7, 0, 4),
    passengerCost: draw.maybe(0.7, () => draw.price()),
  };
}

function drawItinerary(draw: Draw, id: string, scenario: FleetScenario): Itinerary {
  const { random } = draw;
  const { flights, otherServices = [], passengerClasses = {} } = scenario;
  const booked = drawSequence(draw, draw.chance(0.3) ? [...flights, ...otherServices] : flights, 3);
  const classes = ["default", ...Object.keys(passengerClasses)];
  return {
    id,
    passengers: draw.chance(0.05) ? 0 : random.between(1, 4),
    flights: booked.map((one) => one.id),
    cabins: draw.maybe(0.35, () => range(draw.chance(0.5) ? 1 : booked.length).map(() => random.pick(CABINS))),
    class: draw.chance(0.6) ? random.pick(classes) : undefined,
    fare: draw.maybe(0.4, () => draw.price(2)),
    dueAt: draw.maybe(0.2, () => draw.time(scheduledArrival(draw, booked[booked.length - 1]) + random.between(-3, 3))),
    connectionMinutes: draw.maybe(0.25, () => booked.slice(1).map(() => random.between(0, 3))),
  };
}

/** Itineraries, classes, cabins and other services. */
export function addPassengers(draw: Draw, scenario: FleetScenario): void {
  const { random } = draw;
  addCabins(draw, scenario);
  for (const flight of scenario.flights) flight.passengers = draw.number(0.4, 0, 4);
  const ids = (prefix: string, count: number): string[] => range(count).map((index) => `${prefix}${index + 1}`);
  if (draw.chance(0.4))
    scenario.otherServices = ids("S", random.between(1, 2)).map((id) => drawOtherService(draw, id, scenario));
  if (draw.chance(0.7))
    scenario.passengerClasses = Object.fromEntries(
      draw.list(2, () => [random.pick(["default", "gold"]), drawClass(draw)]),
    );
  scenario.hauls = draw.maybe(0.6, () =>
    draw
      .list(3, () => random.pick(scenario.flights))
      .map(({ from, to }) => ({ from, to, haul: random.pick(["short", "short", "long"]) })),
  );
  const byAirport = { [draw.airport()]: random.between(0, 3), ...(draw.chance(0.8) && { "*": random.between(0, 3) }) };
  scenario.connectionMinutes = random.pick([undefined, 0, 1, 2, 3, byAirport, byAirport]);
  scenario.itineraries = ids("I", draw.chance(0.05) ? 0 : random.between(2, 4)).map((id) =>
    drawItinerary(draw, id, scenario),
  );
  addCosts(scenario, { strandedPassenger: draw.price(10), rebookedPassenger: draw.price(), cabinChange: draw.price() });
}

/** Ferries that may carry passengers. Every minute of each makes another plan, so there are few ways, and none is short. */
export function addExtraFlights(draw: Draw, scenario: FleetScenario): void {
  const { random } = draw;
  if (!scenario.itineraries) addPassengers(draw, scenario);
  scenario.ferriesCarryPassengers = draw.chance(0.95);
  const wanted = draw.list(2, () => random.pick(scenario.flights));
  scenario.ferries = wanted.map(({ from, to }) => ({ from, to, minutes: random.between(3, 4) }));
  if (draw.chance(0.3)) scenario.ferries[1] = { from: wanted[0].to, to: wanted[0].from, minutes: 3 };
  if (draw.chance(0.5)) wanted[0].passengers = random.between(4, 7);
  if (draw.chance(0.3) && wanted[0].actualDeparture === undefined) wanted[0].cancelled = true;
  addCosts(scenario, { ferryMinute: draw.price(0.25) });
}

/** Duties and reserves. */
export function addCrews(draw: Draw, scenario: FleetScenario): void {
  const { random } = draw;
  scenario.duties = range(draw.chance(0.05) ? 0 : random.between(1, 3)).map((index) => {
    const flights = drawSequence(draw, scenario.flights, 3);
    const lands = scheduledArrival(draw, flights[flights.length - 1]);
    return {
      id: `D${index + 1}`,
      flights: flights.map(({ id }) => id),
      endBy: draw.chance(0.6) ? draw.time(lands + random.between(0, 5)) : undefined,
      connectionMinutes: draw.chance(0.7) ? random.between(0, 3) : undefined,
    };
  });
  if (draw.chance(0.65))
    scenario.reserves = range(random.between(0, 3)).map(() => ({
      airport: draw.airport(),
      count: random.between(0, 2),
    }));
  addCosts(scenario, { reliefCrew: draw.price(5), misplacedCrew: draw.price(3) });
}

/** With passengers or crews a flight may gain by waiting, so brute force needs an end to it. */
export function boundWaiting(draw: Draw, scenario: FleetScenario): void {
  const { random } = draw;
  const lastDue = largest(scenario.flights, ({ departure, delayMinutes = 0 }) => draw.minute(departure) + delayMinutes);
  const crowded = scenario.ferriesCarryPassengers || scenario.flights.length > 4;
  const capped = crowded || draw.chance(0.6);
  scenario.maxAddedDelayMinutes = capped ? random.between(4, crowded ? 6 : 9) : undefined;
  const until = Math.max(draw.minute(scenario.now ?? draw.time(0)), lastDue) + random.between(2, crowded ? 4 : 6);
  if (scenario.ferriesCarryPassengers) scenario.until = draw.time(Math.min(until, 14));
  else scenario.until = !capped || draw.chance(0.3) ? draw.time(until) : undefined;
}
