import { expect, test } from "vitest";
import { parseOptions, parseScenario } from "../../parse.ts";

const timed = (aircraft, teams = [{ id: "North" }]) => ({
  kind: "maintenance",
  objective: "weightedDelay",
  teams,
  aircraft,
});
const one = { id: "AS-100", minutes: 30 };
const started = { team: "North", at: 0 };
const withShifts = (...shifts) =>
  timed([{ ...one, started }], [{ id: "North", shifts: shifts.map(([from, to]) => ({ from, to })) }]);

test.each([
  [timed([one, one]), '/aircraft/1/id: "AS-100" is already used'],
  [timed([{ id: "A" }]), '/aircraft/0/minutes: "minutes" is missing'],
  [timed([one], [{ id: "T", aircraft: ["AS-10"] }]), /^\/teams\/0\/aircraft\/0: .* Did you mean "AS-100"/],
  [timed([{ ...one, minutesByTeam: { north: 5 } }]), /^\/aircraft\/0\/minutesByTeam\/north: .* Did you mean "North"/],
  [timed([{ ...one, started: { team: "West", at: 0 } }]), '/aircraft/0/started/team: "West" is not one of'],
  [timed([{ ...one, started }], [{ id: "North", types: [] }]), '"North" may not serve "AS-100"'],
  [
    timed([
      { ...one, started },
      { id: "B", minutes: 5, started: { ...started, at: 20 } },
    ]),
    '/aircraft/1/started/at: "B" starts 10 min before',
  ],
  [withShifts([50, 90], [0, 60]), '/teams/0/shifts/0/from: "North" has a shift from 50 to 90, which overlaps'],
  [withShifts([60, 60]), '/teams/0/shifts/0/to: "North" has a shift from 60 to 60'],
  [withShifts([10, 90]), '/aircraft/0/started/at: "AS-100" was started at 0, outside the shifts of "North"'],
  [withShifts([0, 10], [20, 30]), 'The shifts of "North" end before it is done with "AS-100"'],
  [timed([{ ...one, dueAt: "2027-01-12T06:00Z" }]), '/now: "now" is missing'],
  [
    { ...timed([{ ...one, readyAt: 5, dueAt: "2027-01-12T06:00Z" }]), now: 0 },
    /^\/aircraft\/0\/dueAt: .* mixes time styles/,
  ],
])("fault %# is named with its place", (scenario, message) => {
  expect(() => parseScenario(scenario)).toThrow(message);
});

test("enumeration is refused for weightedDelay", () => {
  expect(() => parseOptions({ algorithm: "enumeration" }, timed([one]))).toThrow(
    /^\/algorithm: .* only the objective priority/,
  );
});
