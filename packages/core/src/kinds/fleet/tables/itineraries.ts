import { groupBy, sum } from "../../../common/lists.ts";
import { quote } from "../../../input/faults.ts";
import type { FoundTables } from "../../../tables/table.ts";
import type { Itinerary } from "../schema.ts";
import { type FlightIndex, landing, type NamedLeg } from "./flight-index.ts";
import { type ItineraryRow, itinerariesTable } from "./people-columns.ts";
import {
  agreedValue,
  defined,
  flightIds,
  type IsBreak,
  onChosenDays,
  type Sequence,
  sequencesOf,
  tellSequencesApart,
} from "./sequences.ts";

type Leg = NamedLeg<ItineraryRow>;

/** A longer stay between two flights is a stopover, and no connection. */
const LONGEST_CONNECTION = 24 * 60;

/** A booking's way back, or its way on after a stopover, is a journey of its own. */
const isNewJourney: IsBreak = (before, next) =>
  next.departure - before[before.length - 1].arrival > LONGEST_CONNECTION ||
  before.some(({ row }) => row.from === next.row.to);

/** In a list with a row for each passenger, a flight comes once for each of them. */
function passengersOf(onEachFlight: Leg[][], tables: FoundTables): number | undefined {
  const counts = onEachFlight.map((legs) => {
    const people = new Set(legs.map(({ row }) => row.passenger));
    const counted = legs.some(({ row }) => row.passengers !== undefined);
    if (legs.length > 1 && counted && (people.size < legs.length || legs.some(({ row }) => row.passengers !== 1)))
      tables.fault(
        tables.placeOf(legs[1].row, "flights"),
        `${quote(legs[1].id)} comes twice under this id. Keep one row, or give each an id of its own.`,
      );
    return people.has(undefined) && !counted ? undefined : sum(legs, ({ row }) => row.passengers ?? 1);
  });
  const firstRows = onEachFlight.map(([{ row }]) => row);
  return agreedValue(firstRows, "passengers", (row) => counts[firstRows.indexOf(row)], tables);
}

/** A fare on every row is the journey's; fares that differ are those of its legs. */
function fareOf(rows: readonly ItineraryRow[], tables: FoundTables): number | undefined {
  const fares = rows.flatMap(({ fare }) => fare ?? []);
  if (fares.length < 2) return fares[0];
  const same = new Set(fares).size === 1;
  const sentence = same
    ? "A fare that is the same on each leg was read as that of the whole journey."
    : "Fares that differ from leg to leg were added up.";
  tables.assume(tables.placeOf(rows[0], "fare"), same ? "journeyFares" : "legFares", sentence);
  return same ? fares[0] : sum(fares);
}

/** From a row for each leg: one cabin if all agree, and else one for each. */
function cabinsOf(onEachFlight: Leg[][], tables: FoundTables): string[] | undefined {
  const perLeg = onEachFlight.map((legs) =>
    agreedValue(
      legs.map(({ row }) => row),
      "cabins",
      (row) => row.cabins?.join(),
      tables,
    ),
  );
  const given = perLeg.filter((cabin) => cabin !== undefined);
  if (new Set(given).size < 2) return given.length > 0 ? [given[0]] : undefined;
  const unfilled = onEachFlight[perLeg.indexOf(undefined)];
  if (unfilled)
    tables.fault(
      tables.placeOf(unfilled[0].row, "cabins"),
      "The other legs differ in cabin, so this one needs its own.",
    );
  return given;
}

function toItinerary({ id, legs: named }: Sequence<ItineraryRow>, tables: FoundTables): Itinerary {
  const rows = named.map(({ row }) => row);
  const oneRow = rows.every((row) => row === rows[0]);
  const onEachFlight = oneRow ? named.map((leg) => [leg]) : [...groupBy(named, (leg) => leg.id).values()];
  const all = onEachFlight.map(([leg]) => leg);
  const legRows = [...new Set(all.map(({ row }) => row))];
  const legs = all.filter(({ kept }) => kept);
  const first = all.indexOf(legs[0]);
  const last = all[all.length - 1];
  const cut = legs.length < all.length;

  const cabins = oneRow ? rows[0].cabins : cabinsOf(onEachFlight, tables);
  const connections = legRows.flatMap((row) => row.connectionMinutes ?? []);

  return tables.derive(
    rows[0],
    defined({
      id,
      passengers: passengersOf(onEachFlight, tables) as number,
      flights: flightIds(legs, "flights", tables),
      cabins: cut && cabins?.length === all.length ? cabins.slice(first, first + legs.length) : cabins,
      class: agreedValue(rows, "class", (row) => row.class, tables),
      fare: fareOf(legRows, tables),
      dueAt: last.kept
        ? agreedValue(
            rows,
            "dueAt",
            (row) => tables.timeNear(row, "dueAt", last.leg?.row.to, landing(last.leg)),
            tables,
          )
        : undefined,
      connectionMinutes: legRows.some((row) => row.connectionMinutes)
        ? connections.slice(first, cut ? first + legs.length - 1 : undefined)
        : undefined,
    }),
  );
}

/** From rows with a list of flights, or from a booking list with a row for each leg, or for each passenger on each leg. */
export function readItineraries(index: FlightIndex, tables: FoundTables): Itinerary[] {
  const all = sequencesOf(tables.rows(itinerariesTable), index, isNewJourney);
  const sequences = onChosenDays(all, ["itinerary", "itineraries"], tables);
  tellSequencesApart(sequences, "holds several journeys", tables);
  return sequences.map((sequence) => toItinerary(sequence, tables));
}
