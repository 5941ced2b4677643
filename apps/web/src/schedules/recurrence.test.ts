import { expect, test } from "vitest";
import { DAY_CHOICES, describeCron, fromCron, toCron } from "./recurrence.ts";

test("every timetable survives the way to cron and back", () => {
  expect(toCron({ time: "02:05", days: "* * 1-5" })).toBe("5 2 * * 1-5");
  for (const [days] of DAY_CHOICES) expect(fromCron(toCron({ time: "00:09", days }))).toEqual({ time: "00:09", days });
});

test("an expression that the form cannot hold is not taken for one that it can, and is still put in words", () => {
  for (const cron of ["*/15 * * * *", "0 30 2 * * *", "0 2 * 6 *", "@daily"]) expect(fromCron(cron)).toBeUndefined();
  expect(describeCron("*/15 * * * *")).toBe("Every 15 minutes");
  expect(describeCron("no cron")).toBe("no cron");
});
