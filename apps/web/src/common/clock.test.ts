import { toMinute } from "@airside/core/common/time";
import { expect, test } from "vitest";
import { Clock } from "./clock.ts";

test.each([
  ["UTC", "2027-03-01T23:30", "2027-03-01T23:30:00Z"],
  ["Asia/Kathmandu", "2027-03-02T05:15", "2027-03-01T23:30:00Z"],
  ["America/St_Johns", "2027-03-01T20:00", "2027-03-01T23:30:00Z"],
  ["Europe/Amsterdam", "2027-03-28T01:59", "2027-03-28T00:59:00Z"],
  ["Europe/Amsterdam", "2027-03-28T03:00", "2027-03-28T01:00:00Z"],
  ["Europe/Amsterdam", "2027-10-31T02:30", "2027-10-31T00:30:00Z"],
])("in %s, %s is %s", (zone, local, utc) => {
  const clock = new Clock(utc, zone);
  expect(clock.toInput(toMinute(utc))).toBe(local);
  expect(clock.write(clock.fromInput(local))).toBe(utc);
  expect(clock.shorten(`Leaves at ${utc}.`)).toBe(`Leaves at ${local.slice(-5)}.`);
});

test("days turn at the zone's midnight", () => {
  const from = toMinute("2027-03-01T14:30Z");
  const tokyo = new Clock("", "Asia/Tokyo");
  expect([tokyo.range(from, from + 60), tokyo.day(from + 60)]).toEqual(["23:30–00:30 +1d", "Tue 2 Mar"]);
});
