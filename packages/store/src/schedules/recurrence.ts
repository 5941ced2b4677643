import { counted } from "@airside/core/common/format";
import { didYouMean, type Fault, fault, quote } from "@airside/core/input/faults";
import { type CronExpression, CronExpressionParser } from "cron-parser";
import { Temporal } from "temporal-polyfill";

/** When a schedule is due. */
export interface Recurrence {
  cron: string;
  timezone: string;
}

/** The library reads times as UTC. Here they are wall-clock times, so that the rules for clock changes are ours. */
function parseCron(cron: string): CronExpression {
  return CronExpressionParser.parse(cron, { tz: "UTC", hashSeed: cron });
}

function inZone(milliseconds: number, timezone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(milliseconds).toZonedDateTimeISO(timezone);
}

function offsetOf(time: Temporal.ZonedDateTime): number {
  return time.offsetNanoseconds / 1e6;
}

/** Whether the clock has shown this time before, having been set back since. */
function isRepeat(time: Temporal.ZonedDateTime): boolean {
  return !time.toPlainDateTime().toZonedDateTime(time.timeZoneId, { disambiguation: "earlier" }).equals(time);
}

/**
 * The first tick after a time. As in classic cron, a time that the clocks skip is due as they jump, and one that they
 * repeat is due only the first time; but an expression that names every hour simply follows the clock.
 */
export function nextTick({ cron, timezone }: Recurrence, after: Date): Date {
  const expression = parseCron(cron);
  const everyHour = new Set(expression.fields.hour.values).size === 24;
  // Each turn looks at one stretch with a constant offset, from `earliest` on.
  for (let earliest = after.getTime() + 1; ; ) {
    const before = inZone(earliest - 1, timezone);
    const start = inZone(earliest, timezone);
    const jump = offsetOf(start) - offsetOf(before);
    const skipped = everyHour ? 0 : Math.max(0, jump);
    expression.reset(new Date(earliest - 1 + offsetOf(start) - skipped));
    const tick = Math.max(earliest, expression.next().getTime() - offsetOf(start));
    const change = start.getTimeZoneTransition("next")?.epochMilliseconds ?? Infinity;
    if (tick >= change) earliest = change;
    else if (!everyHour && isRepeat(inZone(tick, timezone))) earliest = tick + 1;
    else return new Date(tick);
  }
}

/** The last tick that is not after `now`, given one that is not. Bisects, since a great many may lie between. */
export function latestTick(recurrence: Recurrence, known: Date, now: Date): Date {
  let latest = known;
  let noneAfter = now.getTime();
  while (nextTick(recurrence, latest) <= now) {
    const middle = Math.floor((latest.getTime() + noneAfter) / 2);
    const tick = nextTick(recurrence, new Date(middle));
    if (tick <= now) latest = tick;
    else noneAfter = middle;
  }
  return latest;
}

/** The calendar month after the one that `time` is in, in that zone, as YYYY-MM. */
export function monthAfter(time: Date, timezone: string): string {
  return inZone(time.getTime(), timezone).toPlainDate().toPlainYearMonth().add({ months: 1 }).toString();
}

function cronProblem(cron: string): string | undefined {
  const fields = cron.trim().split(/\s+/).length;
  if (fields !== 5 && fields !== 6 && !/^@[a-z]+$/.test(cron)) return `it has ${counted(fields, "field")}`;
  let expression: CronExpression;
  try {
    expression = parseCron(cron);
  } catch (error) {
    return (error as Error).message.replace(/\.$/, "");
  }
  return expression.hasNext() ? undefined : "no day matches it";
}

function isZoneName(timezone: string): boolean {
  try {
    inZone(0, timezone);
    // Temporal also takes offsets and whole date-times, which know no daylight saving.
    return /^[a-z]/i.test(timezone);
  } catch {
    return false;
  }
}

/** What is wrong with either field, where it is given. */
export function recurrenceFaults({ cron, timezone }: Partial<Recurrence>): Fault[] {
  const faults: Fault[] = [];
  const problem = cron === undefined ? undefined : cronProblem(cron);
  if (problem !== undefined) {
    const advice = 'Give minute, hour, day, month and weekday, as in "0 2 * * *" for 02:00 every night.';
    faults.push(fault(["cron"], `${quote(cron)} is not a cron expression: ${problem}. ${advice}`));
  }
  if (timezone !== undefined && !isZoneName(timezone)) {
    const advice = didYouMean(timezone, Intl.supportedValuesOf("timeZone")) || ' Use a name such as "Europe/Lisbon".';
    faults.push(fault(["timezone"], `${quote(timezone)} is not an IANA time zone.${advice}`));
  }
  return faults;
}
