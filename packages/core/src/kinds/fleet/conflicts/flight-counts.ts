import { counted, listed } from "../../../common/format.ts";
import { groupBy, range, sum } from "../../../common/lists.ts";
import type { Note } from "../../../result.ts";
import { flyingMinutes, type Model, NEVER } from "../model/index.ts";

function alreadyOver({ tails }: Model): Note[] {
  return tails
    .filter(({ maxFlights }) => maxFlights < 0)
    .map(({ id }) => ({ code: "flightCount", detail: `Aircraft ${id} is already past its "maxFlights".`, ids: [id] }));
}

function tooFewFlights(model: Model, group: number[]): Note | undefined {
  const bound = group.filter((aircraft) => model.tails[aircraft].minFlights > 0);
  const wanted = sum(bound, (aircraft) => model.tails[aircraft].minFlights);
  let possible = 0;
  for (let flight = 0; flight < model.flights.count && possible < wanted; flight++)
    if (bound.some((aircraft) => flyingMinutes(model, aircraft, flight) > 0)) possible++;
  if (possible >= wanted) return undefined;
  const ids = bound.map((aircraft) => model.tails[aircraft].id);
  const detail = `"minFlights" asks ${counted(wanted, "more flight")} of ${listed(ids)}, but only ${possible} can go to them.`;
  return { code: "flightCount", detail, ids };
}

function tooManyFlights(model: Model, group: number[], takers: Map<number, number[]>): Note | undefined {
  const allowed = sum(group, (aircraft) => model.tails[aircraft].maxFlights);
  if (allowed >= Math.min(NEVER, takers.size)) return undefined;
  const members = new Set(group);
  const theirs = [...takers].filter(
    ([flight, able]) => model.flights.counted[flight] === 1 && able.every((aircraft) => members.has(aircraft)),
  );
  if (theirs.length <= allowed) return undefined;
  const ids = group.map((aircraft) => model.tails[aircraft].id);
  const flights = theirs.map(([flight]) => model.flights.ids[flight]);
  const detail =
    `"maxFlights" leaves ${listed(ids)} room for ${counted(allowed, "more flight")}, ` +
    `but ${flights.length} may not be cancelled and can go to no other aircraft: ${listed(flights)}.`;
  return { code: "flightCount", detail, ids: [...ids, ...flights] };
}

/**
 * Limits on the number of flights that cannot be kept by one aircraft, else by one type, else by the fleet.
 * @param takers for each flight that may not be cancelled, the aircraft that may fly it
 */
export function impossibleCounts(model: Model, takers: Map<number, number[]>): Note[] {
  const fleet = range(model.tails.length);
  const types = [...groupBy(fleet, (aircraft) => model.tails[aircraft].type).values()];
  let notes = alreadyOver(model);
  for (const groups of [fleet.map((aircraft) => [aircraft]), types, [fleet]]) {
    if (notes.length > 0) break;
    notes = groups.flatMap((group) => tooFewFlights(model, group) ?? tooManyFlights(model, group, takers) ?? []);
  }
  return notes;
}
