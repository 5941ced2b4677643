import { quote } from "../../input/faults.ts";
import { type Assume, CellError } from "../cells/cell-error.ts";
import type { Moment, TimeContext } from "../cells/times.ts";
import { Zone } from "../cells/zones.ts";
import type { Report } from "../report.ts";
import type { Place } from "../sheet.ts";

/** Knows the zone and the day of times that give none, and sees that all times of one reading can be compared. */
export class TimeDefaults {
  defaultZone: Zone | undefined;
  defaultDay: number | undefined;
  readonly airportZones = new Map<string, Zone>();
  private readonly zonesByName = new Map<string, Zone>();
  private dated = false;
  private firstUndated: Place | undefined;

  /** @throws CellError if there is none of this name */
  zoneNamed(name: string): Zone {
    const zone = this.zonesByName.get(name) ?? new Zone(name);
    this.zonesByName.set(name, zone);
    return zone;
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
      const own = byAirport ? this.airportZones.get(airport) : undefined;
      if (own !== undefined) return own;
      if (this.defaultZone === undefined) {
        const advice = byAirport
          ? `${quote(airport)} has no row in the timezones table. Add one, or give --timezone for the rest.`
          : "The time has no offset. Give its zone, as in --timezone UTC or --timezone Europe/Lisbon, or add a table of airport and timezone.";
        throw new CellError(advice, "timezone");
      }
      if (byAirport)
        assume(
          "timezone",
          `${quote(airport)} has no zone of its own, so its times are in ${this.defaultZone.name}.`,
          airport,
        );
      return this.defaultZone;
    };
    return { zone, ownZone: byAirport || (headerZone ?? "UTC") !== "UTC", defaultDay: this.defaultDay };
  }

  observe({ value, day }: Moment, place: () => Place): void {
    if (typeof value === "string") this.dated = true;
    else if (day !== undefined) this.firstUndated ??= place();
  }

  /** Times of day with no date become minutes, which cannot stand beside date-times. */
  checkUndated(report: Report): void {
    if (this.firstUndated === undefined) return;
    if (this.dated)
      report.fault(
        this.firstUndated,
        "The time has no date, and other times have one. Add it, or give --date.",
        "date",
      );
    else {
      const advice = "Give --date and --timezone to have date-times.";
      report.assume(
        this.firstUndated,
        "noDate",
        `Times have no date, so they count minutes from one midnight, in one zone. ${advice}`,
      );
    }
  }
}
