import { expect, test } from "vitest";
import { latestTick, monthAfter, nextTick, recurrenceFaults } from "./recurrence.ts";

function ticks(cron: string, timezone: string, after: string, count: number): string {
  let tick = new Date(after);
  return Array.from({ length: count }, () => {
    tick = nextTick({ cron, timezone }, tick);
    return tick.toISOString().slice(5, 16);
  }).join(" ");
}

// In 2027 Berlin's clocks jump from 02:00 to 03:00 at 01:00Z on 28 March, and back at 01:00Z on 31 October.
test.each([
  ["a skipped time", "30 2 * * *", "Europe/Berlin", "2027-03-27T00:00Z", "03-27T01:30 03-28T01:00 03-29T00:30"],
  ["the jump itself", "0 2,3 * * *", "Europe/Berlin", "2027-03-28T00:00Z", "03-28T01:00 03-29T00:00 03-29T01:00"],
  ["a repeated time", "30 2 * * *", "Europe/Berlin", "2027-10-30T00:00Z", "10-30T00:30 10-31T00:30 11-01T01:30"],
  ["inside the repeat", "30 2 * * *", "Europe/Berlin", "2027-10-31T01:10Z", "11-01T01:30"],
  ["after the repeat", "0 3 * * *", "Europe/Berlin", "2027-10-30T12:00Z", "10-31T02:00 11-01T02:00"],
  ["hourly in spring", "30 * * * *", "Europe/Berlin", "2027-03-28T00:00Z", "03-28T00:30 03-28T01:30 03-28T02:30"],
  ["hourly in autumn", "0 * * * *", "Europe/Berlin", "2027-10-30T23:30Z", "10-31T00:00 10-31T01:00 10-31T02:00"],
  ["a skipped midnight", "@daily", "America/Santiago", "2027-09-04T12:00Z", "09-05T04:00 09-06T03:00"],
  ["a half-hour zone", "0 2 * * *", "Asia/Kolkata", "2027-01-01T00:00Z", "01-01T20:30"],
  ["the 31st", "0 2 31 * *", "Europe/Berlin", "2027-01-01T00:00Z", "01-31T01:00 03-31T00:00 05-31T00:00"],
  ["29 February", "0 0 29 2 *", "America/New_York", "2027-01-01T00:00Z", "02-29T05:00"],
])("ticks: %s", (_, cron, timezone, after, expected) => {
  expect(ticks(cron, timezone, after, expected.split(" ").length)).toBe(expected);
});

test.each([
  ["* * * * * *", "2027-06-01T12:00:07.000Z"],
  ["0 2 * * *", "2027-06-01T02:00:00.000Z"],
  ["0 2 1 1 *", "2027-01-01T02:00:00.000Z"],
])("the latest of the missed ticks of %s", (cron, expected) => {
  const [first, now] = [new Date("2027-01-01T02:00Z"), new Date("2027-06-01T12:00:07.5Z")];
  expect(latestTick({ cron, timezone: "UTC" }, first, now).toISOString()).toBe(expected);
});

test.each([
  ["2027-01-31T12:00Z", "UTC", "2027-02"],
  ["2026-12-31T12:00Z", "UTC", "2027-01"],
  ["2026-12-31T12:00Z", "Pacific/Auckland", "2027-02"],
  ["2027-02-01T03:00Z", "America/Los_Angeles", "2027-02"],
])("the month after %s in %s is %s", (time, timezone, month) => {
  expect(monthAfter(new Date(time), timezone)).toBe(month);
});

test.each([
  [{ cron: "" }, /field/],
  [{ cron: "0 2 * *" }, /it has 4 fields/],
  [{ cron: "0 25 * * *" }, /25/],
  [{ cron: "0 0 30 2 *" }, /not a cron expression/],
  [{ cron: "0 0 31 2,4 *" }, /not a cron expression/],
  [{ cron: "@sometimes" }, /not a cron expression/],
  [{ timezone: "Europe/Berln" }, /Did you mean "Europe\/Berlin"/],
  [{ timezone: "+01:00" }, /not an IANA time zone/],
])("%o is refused", (given, message) => {
  expect(recurrenceFaults(given)).toEqual([
    { pointer: `/${Object.keys(given)[0]}`, detail: expect.stringMatching(message) },
  ]);
});
