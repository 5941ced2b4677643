import cronstrue from "cronstrue";

/** Which days a schedule runs on, as cron's last three fields and in words. */
export const DAY_CHOICES = [
  ["* * *", "Every night"],
  ["* * 1-5", "Monday to Friday"],
  ["* * 1", "Every Monday"],
  ["* * 5", "Every Friday"],
  ["* * 0", "Every Sunday"],
  ["1 * *", "The 1st of each month"],
] as const;

/** `time` is "HH:MM"; `days` is one of `DAY_CHOICES`. */
export function toCron(time: string, days: string): string {
  const [hour, minute] = time.split(":").map(Number);
  return `${minute} ${hour} ${days}`;
}

/** Any cron expression in words; as it is, if it cannot be put in words. */
export function describeCron(cron: string): string {
  try {
    const words = cronstrue.toString(cron, { use24HourTimeFormat: true });
    return /^At \d\d:\d\d$/.test(words) ? `${words} every day` : words;
  } catch {
    return cron;
  }
}
