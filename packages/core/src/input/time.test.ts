import { expect, test } from "vitest";
import { fromMinute, toMinute } from "../common/time.ts";
import { mixedTimeStyles, time } from "./time.ts";

test.each(["2027-03-01T08:30Z", "2027-03-01T08:30:00.000Z", "2027-03-01T11:30+03:00", "2027-02-28T23:00:00-0930"])(
  "%s is read, and written in UTC",
  (given) => {
    expect(fromMinute(toMinute(time.parse(given)), true)).toBe("2027-03-01T08:30:00Z");
  },
);

test.each([
  "2027-02-29T08:30Z",
  "2027-13-01T08:30Z",
  "2027-03-01T24:00Z",
  "2027-03-01T08:30",
  "2027-03-01T08:30:15Z",
  "2027-03-01",
  "90",
  1.5,
  1e12,
])("%s is no time", (given) => {
  expect(time.safeParse(given).success).toBe(false);
});

test("the times in the rarer style are the ones at fault", () => {
  const times = [1, "2027-03-01T08:30Z", undefined, 2].map((value, index) => ({ path: [index], value }));
  expect(mixedTimeStyles(times).map(({ pointer }) => pointer)).toEqual(["/1"]);
});
