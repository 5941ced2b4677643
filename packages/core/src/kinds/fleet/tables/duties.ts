import { groupBy } from "../../../common/lists.ts";
import { quote, suggester } from "../../../input/faults.ts";
import type { FoundTables } from "../../../tables/table.ts";
import type { Duty } from "../schema.ts";
import { type FlightIndex, type KnownLeg, landing } from "./flight-index.ts";
import { type DutyRow, dutiesTable } from "./people-columns.ts";
import {
  agreedValue,
  defined,
  flightIds,
  type IsBreak,
  inSequences,
  onChosenDays,
  type Sequence,
  sequencesOf,
  tellSequencesApart,
} from "./sequences.ts";

/** Rules on crews' rest ask for about this long, so a crew that is on the ground longer starts another duty. */
const SHORTEST_REST = 10 * 60;
const LARGEST_CREW = 30;

const isRest: IsBreak = (before, next) => next.departure - before[before.length - 1].arrival >= SHORTEST_REST;

/** A flight's row stands for its duty's too: both may have an `endBy`. */
type Source = Partial<DutyRow>;

function joinsUp({ legs }: Sequence<Source>): boolean {
  return legs
    .slice(1)
    .every(
      ({ leg }, index) =>
        leg?.row.from === legs[index].leg?.row.to && Number(leg?.departure) >= Number(legs[index].leg?.arrival),
    );
}

/** The duties that a crew column on the flights gives. */
function fromCrewColumn(flights: readonly KnownLeg[], tables: FoundTables): Sequence<Source>[] {
  const worked = flights.flatMap((leg) =>
    (leg.row.crew ?? []).map((crew) => ({ crew, row: leg.row as object, id: leg.row.id, leg, kept: leg.kept })),
  );
  const duties = [...groupBy(worked, ({ crew }) => crew)].flatMap(([id, legs]) =>
    inSequences<Source>(id, legs, isRest),
  );
  const place = tables.placeOf(worked[0]?.row ?? {}, "crew");
  const counts = /^(crews?|экипаж)$/i.test(place.column ?? "") && duties.every(({ id }) => Number(id) <= LARGEST_CREW);
  if (!counts || tables.rows(dutiesTable).length > 0 || duties.every(joinsUp)) return duties;
  tables.assume(
    place,
    "crewSizes",
    'These look like the sizes of crews, and were left out. If they name duties, head the column "duty".',
  );
  return [];
}

/** The rows of the duties table that have no flights, each with the duty of the crew column that it limits. */
function limitsOf(
  duties: readonly Sequence<Source>[],
  rows: readonly DutyRow[],
  tables: FoundTables,
): Map<Sequence<Source>, DutyRow[]> {
  const byId = groupBy(duties, ({ id }) => id);
  const suggest = suggester(byId.keys());
  const limits = new Map<Sequence<Source>, DutyRow[]>();
  for (const row of rows) {
    if (tables.againstChosenDays(row.date) !== 0) continue;
    const onDay = (byId.get(row.id) ?? []).filter(
      ({ legs: [{ leg }] }) => (row.date ?? leg?.day) === (leg?.day ?? row.date),
    );
    const meant = onDay.length > 1 ? onDay.filter(({ legs }) => legs.some(({ kept }) => kept)) : onDay;
    const place = tables.placeOf(row, "id");
    if (meant.length === 1) limits.set(meant[0], [...(limits.get(meant[0]) ?? []), row]);
    else if (meant.length > 1)
      tables.fault(place, `${quote(row.id)} works several duties. Add a date column, to say which this row limits.`);
    else if (onDay.length === 0) {
      const advice =
        (!byId.has(row.id) && suggest(row.id)) || " List them here, or name the duty in a crew column on the flights.";
      tables.fault(
        place,
        `${quote(row.id)} has no flights${row.date === undefined ? "" : ` on ${row.date}`}.${advice}`,
      );
    }
  }
  return limits;
}

/** A duty may be given both ways, if the crew column adds nothing to its list. */
function checkAgreement(
  listed: readonly Sequence<Source>[],
  inColumn: readonly Sequence<Source>[],
  tables: FoundTables,
): void {
  const byId = groupBy(listed, ({ id }) => id);
  for (const { id, legs } of inColumn) {
    const known = new Set(byId.get(id)?.flatMap((duty) => duty.legs.map(({ leg }) => leg)));
    const stray = legs.find(({ leg, kept }) => kept && !known.has(leg));
    if (stray)
      tables.fault(
        tables.placeOf(stray.row, "crew"),
        `The duties table lists the flights of ${quote(id)}, and this is not among them. Make the two agree.`,
      );
  }
}

/** From rows with a list of flights, from a row for each flight, or from a crew column on the `flights`. */
export function readDuties(flights: readonly KnownLeg[], index: FlightIndex, tables: FoundTables): Duty[] {
  const rows = tables.rows(dutiesTable);
  const listed: Sequence<Source>[] = sequencesOf(
    rows.filter((row) => row.flights?.length),
    index,
    isRest,
  );
  const listedIds = new Set(listed.map(({ id }) => id));
  const inColumn = fromCrewColumn(flights, tables);
  checkAgreement(
    listed,
    inColumn.filter(({ id }) => listedIds.has(id)),
    tables,
  );
  const all = [...listed, ...inColumn.filter(({ id }) => !listedIds.has(id))];
  const limits = limitsOf(
    all,
    rows.filter((row) => !row.flights?.length),
    tables,
  );
  const duties = onChosenDays(all, ["duty", "duties"], tables);
  tellSequencesApart(duties, "works more than one duty", tables);

  return duties.map((duty) => {
    const { id, legs } = duty;
    const sources = [...(limits.get(duty) ?? []), ...legs.map(({ row }) => row)];
    const { leg: last } = legs[legs.length - 1];
    const entry = defined({
      id,
      flights: flightIds(
        legs.filter(({ kept }) => kept),
        "flights" in legs[0].row ? "flights" : "crew",
        tables,
      ),
      endBy: agreedValue(sources, "endBy", (row) => tables.timeNear(row, "endBy", last?.row.to, landing(last)), tables),
      connectionMinutes: agreedValue(sources, "connectionMinutes", (row) => row.connectionMinutes, tables),
    });
    return tables.derive(sources[0], entry);
  });
}
