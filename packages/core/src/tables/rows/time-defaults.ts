import { quote } from "../../input/faults.ts";
import { parseIsoDay } from "../cells/calendar.ts";
import { type Assume, CellError } from "../cells/cell-error.ts";
import type { ParsedTime, TimeContext } from "../cells/times.ts";
import { Zone } from "../cells/zones.ts";
import { mention } from "../option-names.ts";
import type { ReadOptions } from "../options.ts";
import type { RecognisedSheet } from "../recognise/fit.ts";
import type { Qualifier } from "../recognise/qualifiers.ts";
import { type Report, refuse } from "../report.ts";
import type { Place } from "../sheet.ts";

const NO_ZONE = "The time has no offset. Give its zone, as in `timezone=UTC` or `timezone=Europe/Lisbon`";
const NO_ZONE_AT_AIRPORT = `${NO_ZONE}, or ${mention("timezone", "local")} if each time is in its airport's own.`;
const SOME_UNDATED = "The time has no date, and other times have one. Add it, or give `date`.";
const ALL_UNDATED =
  "Times have no date, so they count minutes from one midnight, in one zone. Give `date` and `timezone` to have date-times.";

/** Knows the zone and the day of times that give none, and sees that all times of one reading can be compared. */
export class TimeDefaults {
  /** From the `date` option or setting. */
  defaultDay: number | undefined;
  private defaultZone: Zone | undefined;
  /** The zone is given as "local". */
  private allLocal = false;
  /** From the user's timezones table. */
  private readonly givenZones = new Map<string, Zone>();
  private knownZones: ReadonlyMap<string, string> = new Map();
  private readonly zonesByName = new Map<string, Zone>();
  private readonly offsetsOfUndated = new Set<string>();
  private dated = false;
  private firstUndated: Place | undefined;

  constructor({ timezone, date }: ReadOptions) {
    if (timezone !== undefined) this.setZone(timezone, {});
    if (date !== undefined) this.defaultDay = parseIsoDay(date);
  }

  /** Whether some times were times of day with no date. */
  get hasUndated(): boolean {
    return this.firstUndated !== undefined;
  }

  /**
   * Sets the zone of an airport, or else the default.
   * @throws InputError at `place`, if there is no zone of this name
   */
  setZone(name: string, place: Place, airport?: string): void {
    try {
      if (airport !== undefined) this.givenZones.set(airport, this.zoneNamed(name));
      else if (name.toLowerCase() === "local") this.allLocal = true;
      else this.defaultZone = this.zoneNamed(name);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      refuse(place, error.sentence, "timezone");
    }
  }

  /** Loads the zones of the world's airports, if times in these sheets may need them. */
  async loadAirportZones(sheets: readonly RecognisedSheet[]): Promise<void> {
    const local =
      this.allLocal || this.givenZones.size > 0 || sheets.some(({ matches }) => matches.some((match) => match?.local));
    if (local) this.knownZones = (await import("./airport-zones.ts")).AIRPORT_ZONES;
  }

  /** A header's zone outranks the airport's, which outranks the default. */
  contextFor(header: Qualifier, airport: string | undefined, assume: Assume): Pick<TimeContext, "zone" | "hasOwnZone"> {
    const zone = (): Zone => {
      if (header.zone !== undefined) return this.zoneNamed(header.zone);
      if (airport !== undefined) return this.zoneAt(airport, header, assume);
      if (this.defaultZone !== undefined) return this.defaultZone;
      throw new CellError(
        this.allLocal
          ? "The time has no offset, and no airport whose zone it could be in. Add its offset."
          : `${NO_ZONE}.`,
        "timezone",
      );
    };
    const hasOwnZone = (): boolean => {
      if (header.zone !== undefined) return header.zone !== "UTC";
      if (airport === undefined) return false;
      if (this.givenZones.size > 0) return true;
      // Local times of day need no date while all their airports keep the same time.
      const known = this.isLocal(header) ? this.knownZones.get(airport) : undefined;
      return known !== undefined && this.offsetsOfUndated.add(this.zoneNamed(known).offsets()).size > 1;
    };
    return { zone, hasOwnZone };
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

  /** A zone that the user gives outranks what is only usual. */
  private isLocal({ local }: Qualifier): boolean {
    if (this.allLocal || local === "stated") return true;
    return this.defaultZone === undefined && (local === "usual" || this.givenZones.size > 0);
  }

  private zoneAt(airport: string, header: Qualifier, assume: Assume): Zone {
    const given = this.givenZones.get(airport);
    if (given !== undefined) return given;
    const local = this.isLocal(header);
    const known = local ? this.knownZones.get(airport) : undefined;
    if (known !== undefined) {
      const notDefault = this.defaultZone === undefined ? "" : ` not all in ${this.defaultZone.name} but`;
      const sentence = `These local times are${notDefault} in each airport's own zone, found by its IATA code: ${quote(airport)} is in ${known}. A table of airport and timezone overrules that.`;
      assume("airportZones", sentence);
      return this.zoneNamed(known);
    }
    if (this.defaultZone === undefined) {
      if (!local) throw new CellError(NO_ZONE_AT_AIRPORT, "timezone");
      const advice = `Add it to a table of airport and timezone${this.allLocal ? "" : ", or give `timezone` for all such airports"}.`;
      throw new CellError(`The time is local, and the zone of ${quote(airport)} is not known. ${advice}`, "timezone");
    }
    const { name } = this.defaultZone;
    if (local || this.givenZones.size > 0)
      assume("timezone", `${quote(airport)} has no zone of its own, so its local times are in ${name}.`, airport);
    else if (header.local === "usual")
      assume(
        "timezone",
        `Such times are usually local, but were all read in ${name}. If they are local, give ${mention("timezone", "local")}.`,
      );
    return this.defaultZone;
  }

  /** @throws CellError if there is none of this name */
  private zoneNamed(name: string): Zone {
    const zone = this.zonesByName.get(name) ?? new Zone(name);
    this.zonesByName.set(name, zone);
    return zone;
  }
}
