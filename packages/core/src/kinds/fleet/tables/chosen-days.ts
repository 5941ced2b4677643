// `firstDay` and `lastDay` leave flights out. What rested on those flights must follow, or the scenario would ask
// an aircraft to be where only they could have taken it. Itineraries and duties follow in sequences.ts.
import { counted } from "../../../common/format.ts";
import { groupBy, sum } from "../../../common/lists.ts";
import { type Time, toMinute } from "../../../common/time.ts";
import type { FoundTables } from "../../../tables/table.ts";
import type { Aircraft, EndPosition, Outage } from "../schema.ts";
import type { KnownLeg } from "./flight-index.ts";

/** A delay may carry a flight of the last day into a limit of the next. */
const LIMITS_MATTER_FOR = 24 * 60;

export class ChosenDays {
  private readonly firstDeparture: number;
  private readonly lastArrival: number;
  /** Each aircraft's flights that were left out and are not cancelled, in order. */
  private readonly leftOut: Map<string | undefined, KnownLeg[]>;

  constructor(
    flights: readonly KnownLeg[],
    private readonly tables: FoundTables,
  ) {
    const kept = flights.filter((leg) => leg.kept);
    this.firstDeparture = kept.reduce((first, { departure }) => Math.min(first, departure), Infinity);
    this.lastArrival = kept.reduce(
      (last, { arrival, row }) => Math.max(last, arrival + (row.delayMinutes ?? 0)),
      -Infinity,
    );
    const others = flights.filter(({ kept, row }) => !kept && !row.cancelled).sort((a, b) => a.departure - b.departure);
    this.leftOut = groupBy(others, ({ row }) => row.aircraft);
  }

  /** The maintenance slots and other outages that the flights of the days chosen can meet. */
  outages<Row extends Outage & { aircraft: string }>(rows: readonly Row[]): Row[] {
    const kept = this.near(rows, 0, "slot");
    for (const row of kept) {
      const from = toMinute(row.from);
      const flights = this.leftOut.get(row.aircraft)?.filter(({ departure }) => departure < from) ?? [];
      const toFly = flights.filter((leg) => this.side(leg) < 0 && leg.row.actualDeparture === undefined);
      if (row.flyingMinutesLeft !== undefined && toFly.length > 0) {
        row.flyingMinutesLeft = Math.max(
          0,
          row.flyingMinutesLeft - sum(toFly, ({ departure, arrival }) => arrival - departure),
        );
        this.tables.assume(
          this.tables.placeOf(row, "flyingMinutesLeft"),
          "flownBefore",
          "The flights before the first day were taken off these minutes.",
        );
      }
      if (row.airport !== undefined && flights.some((leg) => this.side(leg) > 0)) {
        this.tables.assume(
          this.tables.placeOf(row, "airport"),
          "slotAnywhere",
          "Flights after the last day lead to this slot, so the aircraft need not be at its airport.",
        );
        delete row.airport;
        delete row.flyingMinutesLeft;
      }
    }
    return kept;
  }

  limits<Row extends { from: Time; to: Time }>(rows: readonly Row[]): Row[] {
    return this.near(rows, LIMITS_MATTER_FOR, "airport limit");
  }

  /** End positions are for after the last flight of all, so they go with it. */
  endPositions(rows: EndPosition[]): EndPosition[] {
    if (rows.length === 0 || ![...this.leftOut.values()].flat().some((leg) => this.side(leg) > 0)) return rows;
    this.tables.assume(
      this.tables.placeOf(rows[0]),
      "otherDays",
      `Left out as being for after the last flight of all: ${counted(rows.length, "end position")}.`,
    );
    return [];
  }

  /** Puts each aircraft where its flights before the first day leave it, and takes other days' flights off its least number. */
  moveAircraft(aircraft: readonly Aircraft[]): void {
    const { tables } = this;
    for (const each of aircraft) {
      const others = this.leftOut.get(each.id) ?? [];
      const arrivedAt = others.findLast((leg) => this.side(leg) < 0)?.row.to;
      if (each.airport !== undefined && arrivedAt !== undefined && arrivedAt !== each.airport) {
        each.airport = arrivedAt;
        tables.assume(
          tables.placeOf(each, "airport"),
          "movedAircraft",
          "Each aircraft starts where its flights before the first day leave it.",
        );
      }
      const counts = others.filter(({ row }) => !row.ferry).length;
      if (each.minFlights !== undefined && counts > 0) {
        each.minFlights = Math.max(0, each.minFlights - counts);
        tables.assume(
          tables.placeOf(each, "minFlights"),
          "otherDays",
          "An aircraft's flights on other days count towards this.",
        );
      }
    }
  }

  private side({ day }: KnownLeg): number {
    return this.tables.againstChosenDays(day);
  }

  /** Leaves out what lies on other days, and more than `margin` minutes from the flights that are kept. */
  private near<Row extends { from: Time; to: Time }>(rows: readonly Row[], margin: number, noun: string): Row[] {
    const { tables } = this;
    const sideOf = (row: Row, field: "from" | "to"): number => tables.againstChosenDays(tables.dayOf(row, field));
    const before = rows.filter((row) => sideOf(row, "to") < 0 && toMinute(row.to) <= this.firstDeparture);
    const after = rows.filter((row) => sideOf(row, "from") > 0 && toMinute(row.from) >= this.lastArrival + margin);
    for (const [gone, code, when] of [
      [before, "beforeFirstDay", "before the first day"],
      [after, "afterLastDay", "after the last day"],
    ] as const) {
      if (gone.length > 0)
        tables.assume(
          tables.placeOf(gone[0]),
          code,
          `${counted(gone.length, noun)} ${when} ${gone.length === 1 ? "was" : "were"} left out.`,
        );
    }
    const gone = new Set([...before, ...after]);
    return rows.filter((row) => !gone.has(row));
  }
}
