import type { Time } from "@airside/core/common/time";

export const MINUTES_A_DAY = 1440;

const dayFormat = new Intl.DateTimeFormat("en-GB", {
  weekday: "short",
  day: "numeric",
  month: "short",
  timeZone: "UTC",
});

/** Shows a scenario's minutes in its own style: times of day in UTC when it has date-times, else bare numbers. */
export class Clock {
  readonly dated: boolean;

  /** `sample` is any time of the scenario. */
  constructor(sample: Time | undefined) {
    this.dated = typeof sample === "string";
  }

  time(minute: number): string {
    return this.dated ? this.toInput(minute).slice(-5) : String(minute);
  }

  day(minute: number): string {
    return this.dated ? dayFormat.format(minute * 60_000) : "";
  }

  /** The day and the time. */
  moment(minute: number): string {
    return `${this.day(minute)} ${this.time(minute)}`.trim();
  }

  range(from: number, to: number): string {
    const days = this.dated ? Math.floor(to / MINUTES_A_DAY) - Math.floor(from / MINUTES_A_DAY) : 0;
    return `${this.time(from)}–${this.time(to)}${days > 0 ? ` +${days}d` : ""}`;
  }

  /** A sentence from the solver, with its date-times cut down to the time of day. */
  shorten(sentence: string): string {
    return sentence.replace(/\d{4}-\d\d-\d\dT(\d\d:\d\d):00Z/g, "$1");
  }

  /** The value of a `datetime-local` or `number` input. */
  toInput(minute: number): string {
    return this.dated ? new Date(minute * 60_000).toISOString().slice(0, 16) : String(minute);
  }

  /** What such an input holds, as a time of the scenario. */
  fromInput(value: string): Time {
    return this.dated ? `${value}:00Z` : Number(value);
  }
}
