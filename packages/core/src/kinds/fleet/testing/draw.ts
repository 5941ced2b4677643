import { range } from "../../../common/lists.ts";
import { Random } from "../../../common/random.ts";
import { type Time, toMinute } from "../../../common/time.ts";

const EPOCH = Date.parse("2027-03-01T23:50:00Z");

/** Draws the parts of one scenario. Times are a few minutes long, so that the rules collide often. */
export class Draw {
  readonly random: Random;
  readonly airports: string[];
  readonly types: string[];
  readonly dated: boolean;
  /** Scales how often the optional rules appear, so that some scenarios are loose and some are tight. */
  private readonly tightness: number;

  constructor(seed: number) {
    this.random = new Random(seed, 2018);
    this.airports = ["A", "B", "C", "D"].slice(0, this.random.between(2, 4));
    this.types = this.chance(0.5) ? ["S", "L"] : ["S"];
    this.dated = this.chance(0.3);
    this.tightness = this.random.pick([0.4, 0.8, 1.3]);
  }

  chance(probability: number): boolean {
    return this.random.next() < probability;
  }

  /** An optional field: often absent. */
  maybe<Value>(probability: number, value: () => Value): Value | undefined {
    return this.chance(probability * this.tightness) ? value() : undefined;
  }

  number(probability: number, low: number, high: number): number | undefined {
    return this.maybe(probability, () => this.random.between(low, high));
  }

  list<Item>(most: number, item: () => Item): Item[] {
    return range(this.random.between(1, most)).map(item);
  }

  airport(except?: string): string {
    return this.random.pick(this.airports.filter((airport) => airport !== except));
  }

  time(minute: number): Time {
    if (!this.dated) return minute;
    const [offset, suffix] = this.chance(0.7) ? [0, "Z"] : [330, "+05:30"];
    return new Date(EPOCH + 60_000 * (minute + offset)).toISOString().replace(".000Z", suffix);
  }

  /** The inverse of `time`. */
  minute(time: Time): number {
    return this.dated ? toMinute(time) - EPOCH / 60_000 : toMinute(time);
  }

  /** Now and then 0, or a fraction. */
  price(scale = 1): number {
    return this.chance(0.15) ? 0 : (this.random.between(1, 12) * scale) / (this.chance(0.1) ? 4 : 1);
  }

  interval(latestStart: number, longest: number): { from: Time; to: Time } {
    const from = this.random.between(-1, latestStart);
    return { from: this.time(from), to: this.time(from + this.random.between(1, longest)) };
  }
}
