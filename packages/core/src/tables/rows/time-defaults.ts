import { quote } from "../../input/faults.ts";
import { parseIsoDay } from "../cells/calendar.ts";
import { type Assume, CellError } from "../cells/cell-error.ts";
import type { ParsedTime, TimeContext } from "../cells/times.ts";
import { Zone } from "../cells/zones.ts";
import type { ReadOptions } from "../options.ts";
import { type Report, refuse } from "../report.ts";
import type { Place } from "../sheet.ts";

const NO_ZONE =
  "The time has no offset. Give its zone, as in `timezone=UTC` or `timezone=Europe/Lisbon`, or add a table of airport and timezone.";
const SOME_UNDATED = "The time has no date, and other times have one. Add it, or give `date`.";
const ALL_UNDATED =
  "Times have no date, so they count minutes from one midnight, in one zone. Give `date` and `timezone` to have date-times.";

/** Knows the zone and the day of times that give none, and sees that all times of one reading can be compared. */
export class TimeDefaults {
  private defaultZone: Zone | undefined;
  private defaultDay: number | undefined;
  private readonly airportZones = new Map<string, Zone>();
  private readonly zonesByName = new Map<string, Zone>();
  private dated = false;
  private firstUndated: Place | undefined;

  constructor({ timezone, date }: ReadOptions) {
    if (timezone !== undefined) this.setZone(timezone, {});
    if (date !== undefined) this.setDate(date);
  }

  setDate(date: string): void {
    this.defaultDay = parseIsoDay(date);
  }

  /**
   * Sets the zone of an airport, or else the default.
   * @throws InputError at `place`, if there is no zone of this name
   */
  setZone(name: string, place: Place, airport?: string): void {
    try {
      const zone = this.zoneNamed(name);
      if (airport === undefined) this.defaultZone = zone;
      else this.airportZones.set(airport, zone);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      refuse(place, error.sentence, "timezone");
    }
  }

  /** A header's zone outranks the airport's, which outranks the default. */
  contextFor(
    headerZone: string | undefined,
    airport: string | undefined,
    assume: Assume,
  ): Pick<TimeContext, "zone" | "ownZone" | "defaultDay"> {
    const byAirport = headerZone === undefined && airport !== undefined && this.airportZones.size > 0;
    const zone = (): Zone => {
      if (headerZone !== undefined) return this.zoneNamed(headerZone);
      if (byAirport) return this.airportZone(airport, assume);
      if (this.defaultZone === undefined) throw new CellError(NO_ZONE, "timezone");
      return this.defaultZone;
    };
    return { zone, ownZone: byAirport || (headerZone ?? "UTC") !== "UTC", defaultDay: this.defaultDay };
  }

  /** Notes a time for `checkUndated`. */
  observe({ value, day }: ParsedTime, place: () => Place): void {
    if (typeof value === "string") this.dated = true;
    else if (day !== undefined) this.firstUndated ??= place();
  }

  /** Times of day with no date become minutes, which cannot stand beside date-times. */
  checkUndated(report: Report): void {
    if (this.firstUndated === undefined) return;
    if (this.dated) report.fault(this.firstUndated, SOME_UNDATED, "date");
    else report.assume(this.firstUndated, "noDate", ALL_UNDATED);
  }

  private airportZone(airport: string, assume: Assume): Zone {
    const own = this.airportZones.get(airport);
    if (own !== undefined) return own;
    if (this.defaultZone === undefined) {
      const advice = "Add one, or give `timezone` for the rest.";
      throw new CellError(`${quote(airport)} has no row in the timezones table. ${advice}`, "timezone");
    }
    const { name } = this.defaultZone;
    assume("timezone", `${quote(airport)} has no zone of its own, so its times are in ${name}.`, airport);
    return this.defaultZone;
  }

  /** @throws CellError if there is none of this name */
  private zoneNamed(name: string): Zone {
    const zone = this.zonesByName.get(name) ?? new Zone(name);
    this.zonesByName.set(name, zone);
    return zone;
  }
}
