import { fromMinute, type Time, toMinute } from "@airside/core/common/time";

export const MINUTES_A_DAY = 1440;
/** Zones change their offsets only at the start of a quarter of an hour. */
const OFFSET_STEP = 15;

const dayFormat = new Intl.DateTimeFormat("en-GB", {
  weekday: "short",
  day: "numeric",
  month: "short",
  timeZone: "UTC",
});

/** Shows a scenario's minutes in its own style: times of day in a zone when it has date-times, else bare numbers. */
export class Clock {
  readonly dated: boolean;
  readonly zone: string;
  readonly #offsetFormat: Intl.DateTimeFormat;
  /** Intl takes microseconds a call, and a chart asks for every flight. */
  readonly #offsets = new Map<number, number>();

  /** `sample` is any time of the scenario. */
  constructor(sample: Time | undefined, zone = "UTC") {
    this.dated = typeof sample === "string";
    this.zone = zone;
    this.#offsetFormat = new Intl.DateTimeFormat("en-GB", { timeZone: zone, timeZoneName: "longOffset" });
  }

  /** The minute at which a clock in UTC shows what one in the zone shows at `minute`. */
  toLocal(minute: number): number {
    const step = Math.floor(minute / OFFSET_STEP);
    let offset = this.#offsets.get(step);
    if (offset === undefined) {
      const name = this.#offsetFormat.format(step * OFFSET_STEP * 60_000);
      const [, sign = "+", hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(name) ?? [];
      offset = (sign === "+" ? 1 : -1) * (60 * Number(hours) + Number(minutes));
      this.#offsets.set(step, offset);
    }
    return minute + offset;
  }

  /** The inverse of `toLocal`. A time that comes twice is the first; one that the clocks skip is an hour later. */
  fromLocal(local: number): number {
    const [before, after] = [local - MINUTES_A_DAY, local + MINUTES_A_DAY].map(
      (near) => local - (this.toLocal(near) - near),
    );
    return this.toLocal(before) !== local && this.toLocal(after) === local ? after : before;
  }

  time(minute: number): string {
    return this.dated ? this.toInput(minute).slice(-5) : String(minute);
  }

  day(minute: number): string {
    return this.dated ? dayFormat.format(this.toLocal(minute) * 60_000) : "";
  }

  /** The day and the time. */
  moment(minute: number): string {
    return `${this.day(minute)} ${this.time(minute)}`.trim();
  }

  range(from: number, to: number): string {
    const dayOf = (minute: number): number => Math.floor(this.toLocal(minute) / MINUTES_A_DAY);
    const days = this.dated ? dayOf(to) - dayOf(from) : 0;
    return `${this.time(from)}–${this.time(to)}${days > 0 ? ` +${days}d` : ""}`;
  }

  /** A sentence from the solver or the history, with its date-times cut down to the time of day, or to the day and that. */
  shorten(sentence: string, to: "time" | "moment" = "time"): string {
    return sentence.replace(/\d{4}-\d\d-\d\dT\d\d:\d\d(:00)?(Z|[+-]\d\d:\d\d)/g, (time) =>
      Number.isNaN(toMinute(time)) ? time : this[to](toMinute(time)),
    );
  }

  /** The value of a `datetime-local` or `number` input. */
  toInput(minute: number): string {
    return this.dated ? new Date(this.toLocal(minute) * 60_000).toISOString().slice(0, 16) : String(minute);
  }

  /** The minute that such an input holds. */
  fromInput(value: string): number {
    return this.dated ? this.fromLocal(toMinute(`${value}:00Z`)) : Number(value);
  }

  /** A minute as the scenario writes it. */
  write(minute: number): Time {
    return fromMinute(minute, this.dated);
  }
}
