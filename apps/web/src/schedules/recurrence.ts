import cronstrue from "cronstrue";

/** Which days a schedule runs on, as cron's last three fields and in words. */
export const DAY_CHOICES = [
  ["* * *", "Every day"],
  ["* * 1-5", "Monday to Friday"],
  ["* * 1", "Every Monday"],
  ["* * 5", "Every Friday"],
  ["* * 0", "Every Sunday"],
  ["1 * *", "The 1st of each month"],
] as const;

/** A time of day as "HH:MM", on one of `DAY_CHOICES`. */
interface Timetable {
  time: string;
  days: string;
}

/** The inverse of `fromCron`. */
export function toCron({ time, days }: Timetable): string {
  const [hour, minute] = time.split(":").map(Number);
  return `${minute} ${hour} ${days}`;
}

/** Undefined for an expression that says more than a timetable can. */
export function fromCron(cron: string): Timetable | undefined {
  const [, minute, hour, days] = /^(\d\d?) (\d\d?) (.*)$/.exec(cron) ?? [];
  const isChoice = DAY_CHOICES.some(([choice]) => choice === days);
  return isChoice ? { time: `${hour.padStart(2, "0")}:${minute.padStart(2, "0")}`, days } : undefined;
}

/** Any cron expression in words; as it is, if it cannot be put in words. */
export function describeCron(cron: string): string {
  const timetable = fromCron(cron);
  if (timetable) return `${new Map<string, string>(DAY_CHOICES).get(timetable.days)} at ${timetable.time}`;
  try {
    return cronstrue.toString(cron, { use24HourTimeFormat: true });
  } catch {
    return cron;
  }
}
