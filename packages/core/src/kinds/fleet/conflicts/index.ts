import { listed } from "../../../common/format.ts";
import { groupBy, range } from "../../../common/lists.ts";
import type { Note } from "../../../result.ts";
import { baselineRoutes } from "../baseline.ts";
import {
  airportAt,
  flyingMinutes,
  type Model,
  mayCancel,
  NEVER,
  NONE,
  type RouteLeg,
  type Tail,
} from "../model/index.ts";
import { timeOf } from "../model/plan.ts";
import { isMovable } from "../model/slots.ts";
import { crowdedAirports } from "./crowding.ts";
import { impossibleCounts } from "./flight-counts.ts";
import { type Obligation, Reach } from "./reach.ts";

const MAX_CONFLICTS = 50;

/** For each flight that may not be cancelled, the aircraft that may fly it. */
type Takers = Map<number, number[]>;

function takersOf(model: Model): Takers {
  const fleet = range(model.tails.length);
  const { count, pinned, planned } = model.flights;
  const required = range(count).filter((flight) => !mayCancel(model, flight));
  return new Map(
    required.map((flight) => {
      const candidates = pinned[flight] === 1 && planned[flight] !== NONE ? [planned[flight]] : fleet;
      return [flight, candidates.filter((aircraft) => flyingMinutes(model, aircraft, flight) > 0)];
    }),
  );
}

function mustFly({ flights, objective }: Model, flight: number): string {
  const rule = flights.pinned[flight] === 1 ? "is pinned" : `may not be cancelled under ${objective}`;
  return `Flight ${flights.ids[flight]} ${rule}`;
}

function byWhen(model: Model, flight: number): string {
  const latest = model.flights.latest[flight];
  return latest === NEVER ? "" : ` by ${timeOf(model, latest)}`;
}

function unflyableFlights(model: Model, takers: Takers): Note[] {
  const { flights, tails } = model;
  return [...takers].flatMap(([flight, able]) => {
    const ids = [flights.ids[flight]];
    if (flights.earliest[flight] > flights.latest[flight]) {
      const detail =
        `${mustFly(model, flight)} and must leave${byWhen(model, flight)}, ` +
        `but cannot before ${timeOf(model, flights.earliest[flight])}.`;
      return [{ code: "outOfTime", detail, ids }];
    }
    if (able.length > 0) return [];
    const owner = flights.pinned[flight] === 1 ? tails[flights.planned[flight]]?.id : undefined;
    const who = owner === undefined ? "every aircraft" : `aircraft ${owner}`;
    const detail = `${mustFly(model, flight)}, but ${who} is ruled out by its type, its range or a banned airport.`;
    return [{ code: "noAircraft", detail, ids: owner === undefined ? ids : [...ids, owner] }];
  });
}

function slotsOf({ outages }: Tail): Obligation[] {
  return outages.flatMap(({ airport }, slot) => (airport === NONE ? [] : [{ slot }]));
}

function keeps(tail: Tail, route: RouteLeg[], obligation: Obligation): boolean {
  if ("flight" in obligation) return route.some(({ flight }) => flight === obligation.flight);
  const { from, airport } = tail.outages[obligation.slot];
  return airportAt(route, tail.airport, from) === airport;
}

function obligationConflict(model: Model, tail: Tail, obligations: Obligation[]): Note {
  const { flights, airports } = model;
  const tasks = obligations.map((obligation) => {
    if ("flight" in obligation)
      return `leave ${airports[flights.from[obligation.flight]]} on ${flights.ids[obligation.flight]}${byWhen(model, obligation.flight)}`;
    const { airport, from } = tail.outages[obligation.slot];
    return `be at ${airports[airport]} for its maintenance slot at ${timeOf(model, from)}`;
  });
  const flightIds = obligations.flatMap((obligation) =>
    "flight" in obligation ? [flights.ids[obligation.flight]] : [],
  );
  const start = tail.airport === NONE ? "" : `, starting from ${airports[tail.airport]}`;
  const verdict =
    obligations.length === 1 ? "cannot" : obligations.length === 2 ? "cannot do both" : "cannot do them all";
  const why =
    flightIds.length > 0 ? ` No other aircraft may fly ${listed(flightIds)}, and cancelling is ruled out.` : "";
  const detail = `Aircraft ${tail.id} must ${listed(tasks)}, but ${verdict}${start}.${why}`;
  const code =
    obligations.length > 1 ? "conflictingDuties" : flightIds.length > 0 ? "unreachableFlight" : "maintenanceSlot";
  return { code, detail, ids: [tail.id, ...flightIds] };
}

/** Of obligations that cannot all be done, a few that cannot: by choice one, or two in a row, as those are plainest. */
function narrowed(reach: Reach, aircraft: number, obligations: Obligation[]): Obligation[] {
  const runs = [1, 2].flatMap((length) => obligations.map((_, first) => obligations.slice(first, first + length)));
  return (
    runs.find((run) => !reach.mayDo(aircraft, run)) ??
    obligations.reduce((kept, obligation) => {
      const others = kept.filter((other) => other !== obligation);
      return reach.mayDo(aircraft, others) ? kept : others;
    }, obligations)
  );
}

/** Aircraft that cannot keep their slots and fly what only they may fly; each with no more obligations than it takes. */
function overcommitted(model: Model, takers: Takers, reach: Reach, baseline: RouteLeg[][]): Note[] {
  const soleTaker = groupBy(takers, ([, able]) => (able.length === 1 ? able[0] : NONE));
  return model.tails.flatMap((tail, aircraft) => {
    const obligations = [
      ...(soleTaker.get(aircraft) ?? []).map(([flight]): Obligation => ({ flight })),
      ...slotsOf(tail),
    ];
    if (
      obligations.every((obligation) => keeps(tail, baseline[aircraft], obligation)) ||
      reach.mayDo(aircraft, obligations)
    )
      return [];
    return [obligationConflict(model, tail, narrowed(reach, aircraft, obligations))];
  });
}

function unreachableFlights(model: Model, takers: Takers, reach: Reach, baseline: RouteLeg[][]): Note[] {
  const { flights, tails, airports } = model;
  const flown = new Set(baseline.flatMap((route) => route.map(({ flight }) => flight)));
  return [...takers].flatMap(([flight, able]) => {
    const mayTake = (aircraft: number): boolean => reach.mayDo(aircraft, [{ flight }, ...slotsOf(tails[aircraft])]);
    if (flown.has(flight) || able.some(mayTake)) return [];
    const ids = able.map((aircraft) => tails[aircraft].id);
    const detail =
      `${mustFly(model, flight)}, but none of ${listed(ids)} can leave ${airports[flights.from[flight]]} on it` +
      `${byWhen(model, flight)}, given their positions, outages and maintenance slots and the closed airports.`;
    return [{ code: "unreachableFlight", detail, ids: [flights.ids[flight], ...ids] }];
  });
}

/**
 * Quick proofs that no valid plan exists, each naming the aircraft, flights and rule in conflict.
 * An empty list proves nothing. The plainest kind of conflict that is found is the one reported.
 */
export function findConflicts(whole: Model): Note[] {
  // An outage that may be put off is left out, as these proofs take each one to stay where it is.
  const tails = whole.tails.map((tail) => ({ ...tail, outages: tail.outages.filter((outage) => !isMovable(outage)) }));
  const model = { ...whole, tails };
  const takers = takersOf(model);
  const plain = unflyableFlights(model, takers);
  if (plain.length === 0) plain.push(...impossibleCounts(model, takers), ...crowdedAirports(model, [...takers.keys()]));
  if (plain.length > 0) return plain.slice(0, MAX_CONFLICTS);
  if (takers.size === 0 && model.tails.every((tail) => slotsOf(tail).length === 0)) return [];
  // What the baseline does can be done, which spares nearly all of the path searches.
  const baseline = baselineRoutes(model);
  const reach = new Reach(model);
  const stuck = overcommitted(model, takers, reach, baseline);
  return (stuck.length > 0 ? stuck : unreachableFlights(model, takers, reach, baseline)).slice(0, MAX_CONFLICTS);
}
