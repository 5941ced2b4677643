import { Temporal } from "temporal-polyfill";
import { quote } from "../../input/faults.ts";
import { MINUTES_A_DAY, parseIsoDay } from "./calendar.ts";
import { CellError } from "./cell-error.ts";

const SAMPLE_WINTER_DAY = parseIsoDay("2025-01-15");

/** A time zone. Local times and instants are minutes since 1970. */
export class Zone {
  private readonly offsetsByDay = new Map<number, number>();
  private readonly id: string;

  /** @throws CellError if `name` is neither an IANA zone nor an offset such as +03:00 or UTC+3 */
  constructor(readonly name: string) {
    const [, sign, hours, minutes = "00"] = /^(?:UTC|GMT)? ?([+-])(\d\d?):?(\d\d)?$/i.exec(name) ?? [];
    this.id = sign === undefined ? name.replace(/^Z$/i, "UTC") : `${sign}${hours.padStart(2, "0")}:${minutes}`;
    try {
      this.offsetAt(0);
    } catch {
      throw new CellError(
        `${quote(name)} is not a time zone. Use a name such as Europe/Lisbon or UTC, or an offset such as +03:00.`,
      );
    }
  }

  /** The instants at which clocks here show `local`, in order: none if they skip it, two if they repeat it. */
  instantsAt(local: number): number[] {
    const day = Math.floor(local / MINUTES_A_DAY);
    const [before, after] = [this.offsetOnDay(day - 1), this.offsetOnDay(day + 2)];
    if (before === after) return [local - before];
    return [before, after].filter((offset) => this.offsetAt(local - offset) === offset).map((offset) => local - offset);
  }

  /** The same for zones whose clocks agree in winter and in summer. */
  offsets(): string {
    return [SAMPLE_WINTER_DAY, SAMPLE_WINTER_DAY + 182].map((day) => this.offsetOnDay(day)).join();
  }

  /** A look-up is slow, and a schedule has few days. */
  private offsetOnDay(day: number): number {
    const offset = this.offsetsByDay.get(day) ?? this.offsetAt(day * MINUTES_A_DAY);
    this.offsetsByDay.set(day, offset);
    return offset;
  }

  private offsetAt(instant: number): number {
    const zoned = Temporal.Instant.fromEpochMilliseconds(instant * 60_000).toZonedDateTimeISO(this.id);
    return Math.round(zoned.offsetNanoseconds / 60e9);
  }
}
