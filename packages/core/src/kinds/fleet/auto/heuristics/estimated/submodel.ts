import { range } from "../../../../../common/lists.ts";
import { compileTimelines } from "../../../model/compile-limits.ts";
import { type Flights, type Model, NEVER, NONE, type RouteLeg, type Routes, type Tail } from "../../../model/index.ts";
import { pairOf, type Services } from "../../../model/people.ts";
import type { Problem } from "../../problem.ts";

/** A flight, or with NONE an extra flight, that a neighbourhood may fly. */
export interface Candidate {
  flight: number;
  from: number;
  to: number;
  earliest: number;
  latest: number;
  /** How it is flown now, if it is. */
  flown?: { aircraft: number; leg: RouteLeg };
}

function subFlights(
  { flights, ferries, tails }: Model,
  aircraft: number[],
  candidates: Candidate[],
  airportOf: Int32Array,
  types: number[],
): Flights {
  const whole = (of: (candidate: Candidate) => number): Int32Array => new Int32Array(candidates.map(of));
  const copied = (list: ArrayLike<number>, extra: number): number[] =>
    candidates.map(({ flight }) => (flight === NONE ? extra : list[flight]));
  const minutesOf = ({ flight, from, to, flown }: Candidate, type: number): number => {
    if (flight !== NONE) return flights.minutesByType[type][flight];
    if (flown && tails[flown.aircraft].type === type) return flown.leg.arrival - flown.leg.departure;
    return ferries[type][from].find((ferry) => ferry.to === to)?.minutes ?? 0;
  };
  // An aircraft outside the neighbourhood keeps a number of its own, so that flying its flight is still a swap.
  const inside = (planned: number): number =>
    planned === NONE ? NONE : aircraft.includes(planned) ? aircraft.indexOf(planned) : aircraft.length;
  const minutesByType = types.map((type) => whole((candidate) => minutesOf(candidate, type)));
  return {
    count: candidates.length,
    ids: candidates.map(() => ""),
    from: whole(({ from }) => airportOf[from]),
    to: whole(({ to }) => airportOf[to]),
    scheduled: new Int32Array(copied(flights.scheduled, 0)),
    expected: new Int32Array(copied(flights.expected, 0)),
    earliest: whole(({ earliest }) => earliest),
    latest: whole(({ latest }) => latest),
    turn: new Int32Array(copied(flights.turn, NONE)),
    planned: new Int32Array(copied(flights.planned, NONE).map(inside)),
    pinned: new Uint8Array(copied(flights.pinned, 0)),
    optional: new Uint8Array(copied(flights.optional, 1)),
    counted: new Uint8Array(copied(flights.counted, 0)),
    passengers: new Int32Array(candidates.length),
    delayCost: new Float64Array(copied(flights.delayCost, 0)),
    cancelCost: new Float64Array(copied(flights.cancelCost, 0)),
    swapCost: new Float64Array(copied(flights.swapCost, 0)),
    minutesByType,
    fastest: new Int32Array(
      candidates.map((_, flight) => Math.min(...minutesByType.map((minutes) => minutes[flight] || NEVER))),
    ),
  };
}

function noServices(services: Services): Services {
  return { ...services, count: 0, firstOther: 0, firstExtra: 0, extraOf: new Map() };
}

/** A small model of some aircraft and the flights that they might fly, in what the other aircraft leave free. It has no people. */
export class Submodel {
  readonly model: Model;
  private readonly aircraft: number[];
  private readonly candidates: Candidate[];
  /** Its airports' numbers in the whole model, and the reverse. */
  private readonly airports: number[];
  private readonly airportOf: Int32Array;

  /**
   * @param residual what the other aircraft leave of the whole problem's rows
   * @param anyFerry whether to allow every ferry among its airports, or only those along its candidates and `routes`
   */
  constructor(
    { network }: Problem,
    aircraft: number[],
    candidates: Candidate[],
    routes: Routes,
    residual: Float64Array,
    anyFerry: boolean,
  ) {
    const { model, rows } = network;
    const tails = aircraft.map((member) => model.tails[member]);
    const types = [...new Set(tails.map(({ type }) => type))];
    const ways = [...candidates, ...aircraft.flatMap((member) => routes[member])];
    const wanted = range(model.endPositions.length)
      .map((index) => ({ ...model.endPositions[index], count: residual[rows.ends.first + index] }))
      .filter(({ count, types: any }) => count > 0 && any.some((type) => types.includes(type)));
    const named = [
      ...ways.flatMap(({ from, to }) => [from, to]),
      ...tails.flatMap(({ airport, outages }) => [
        airport,
        ...outages.flatMap((slot) => [slot.airport, slot.airportIfMoved]),
      ]),
      ...wanted.map(({ airport }) => airport),
    ];
    this.aircraft = aircraft;
    this.candidates = candidates;
    this.airports = [...new Set(named)].filter((airport) => airport !== NONE);
    this.airportOf = new Int32Array(model.airports.length).fill(NONE);
    for (const [index, airport] of this.airports.entries()) this.airportOf[airport] = index;
    const { airports, airportOf } = this;

    const along = new Set(ways.flatMap(({ from, to }) => [pairOf(from, to), pairOf(to, from)]));
    const windows = airports.flatMap((airport) =>
      network.windowsAt[airport].flatMap((window) => {
        const capacity = residual[rows.capacity.first + window];
        return capacity > aircraft.length ? [] : [{ ...model.windows[window], airport: airportOf[airport], capacity }];
      }),
    );
    this.model = {
      ...model,
      airports: airports.map((airport) => model.airports[airport]),
      types: types.map((type) => model.types[type]),
      flights: subFlights(model, aircraft, candidates, airportOf, types),
      tails: tails.map((tail) => this.subTail(tail, types)),
      ferries: types.map((type) =>
        airports.map((from) =>
          model.ferries[type][from]
            .filter(({ to }) => airportOf[to] !== NONE && (anyFerry || along.has(pairOf(from, to))))
            .map(({ to, minutes, cost }) => ({ to: airportOf[to], minutes, cost })),
        ),
      ),
      windows,
      departures: compileTimelines(airports.length, windows, "departures"),
      arrivals: compileTimelines(airports.length, windows, "arrivals"),
      endPositions: wanted.map((end) => ({
        ...end,
        airport: airportOf[end.airport],
        types: range(types.length).filter((type) => end.types.includes(types[type])),
      })),
      services: noServices(model.services),
      passengers: undefined,
      crews: undefined,
    };
  }

  private subTail(tail: Tail, types: number[]): Tail {
    const inside = (airport: number): number => (airport === NONE ? NONE : this.airportOf[airport]);
    return {
      ...tail,
      type: types.indexOf(tail.type),
      airport: inside(tail.airport),
      banned: new Uint8Array(this.airports.map((airport) => tail.banned[airport])),
      outages: tail.outages.map((slot) => ({
        ...slot,
        airport: inside(slot.airport),
        airportIfMoved: inside(slot.airportIfMoved),
      })),
    };
  }

  /** Its aircraft's routes in the whole model, as its own. */
  inward(routes: Routes): Routes {
    const { airportOf, candidates } = this;
    const flightOf = new Map(candidates.map(({ flown }, index) => [flown?.leg, index]));
    return this.aircraft.map((member) =>
      routes[member].map((leg) => {
        const { from, to, departure, arrival } = leg;
        return {
          flight: flightOf.get(leg) ?? NONE,
          from: airportOf[from],
          to: airportOf[to],
          departure,
          arrival,
          extra: false,
        };
      }),
    );
  }

  /** One of its routes, in the whole model. */
  outward(legs: RouteLeg[]): RouteLeg[] {
    const { airports, candidates } = this;
    return legs.map(({ flight: index, from, to, departure, arrival }) => {
      const flight = index === NONE ? NONE : candidates[index].flight;
      return {
        flight,
        from: airports[from],
        to: airports[to],
        departure,
        arrival,
        extra: index !== NONE && flight === NONE,
      };
    });
  }
}
