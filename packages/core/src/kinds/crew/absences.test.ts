import { expect, test } from "vitest";
import { evaluate, parseScenario } from "../../index.ts";
import { solveHere } from "../../testing/solve-here.ts";
import { monthData } from "./planning/rerun.ts";
import { pairing } from "./testing/generate.ts";

const away = { first: "2027-03-02", last: "2027-03-03" };
const scenarioWith = (absences, fields = {}, others = []) => ({
  kind: "crew",
  desks: [
    { id: "A", attendants: 2, absences },
    { id: "B", attendants: 2, absences: others },
  ],
  pairings: [1, 2, 3, 4].map((day) => pairing(`P${day}`, { date: `2027-03-0${day}`, ...(day === 2 && fields) })),
});

test("an absence lowers a desk's share on its first and last day, for its service alone", async () => {
  const { balance } = await solveHere(scenarioWith([away, { ...away, service: "int" }]));
  const days = balance.find(({ name }) => name === "days");
  expect(days.groups.map(({ shares }) => shares[0])).toEqual([1 / 2, 1 / 3, 1 / 3, 1 / 2]);
});

test("a pairing leaves a desk on which all are absent, unless it is pinned", async () => {
  const absences = [{ ...away, attendants: 5 }];
  const moved = await solveHere(scenarioWith(absences, { desk: "A" }));
  expect(moved).toMatchObject({ moves: [{ pairing: "P2", to: "B" }], warnings: [{ code: "mustMove" }] });
  const pinned = await solveHere(scenarioWith(absences, { desk: "A", pinned: true }));
  expect(pinned).toMatchObject({ moves: [], warnings: [{ code: "pinnedDuringAbsence", ids: ["P2"] }] });
  expect(evaluate(scenarioWith(absences), pinned).violations).toMatchObject([{ code: "notCleared", ids: ["P2"] }]);
});

test("a day on which all are absent is named, and a pin settles it", async () => {
  const all = [{ first: "2027-03-02", last: "2027-03-02", attendants: 2 }];
  const { status, reasons } = await solveHere(scenarioWith(all, {}, all));
  expect([status, reasons]).toMatchObject(["infeasible", [{ code: "nobodyCleared", ids: ["P2"] }]]);
  expect(reasons[0].detail).toContain('On 2027-03-02 all who are cleared for "dom" are absent');
  expect(await solveHere(scenarioWith(all, { desk: "A", pinned: true }, all))).toMatchObject({ status: "optimal" });
});

test("an absence that ends before it begins is refused, and one for an unknown service gets a warning", async () => {
  expect(() => parseScenario(scenarioWith([{ ...away, last: "2027-03-01" }]))).toThrow(
    '/desks/0/absences/0/last: An absence on "A" ends on 2027-03-01',
  );
  const { warnings } = await solveHere(scenarioWith([{ ...away, service: "Dom" }]));
  expect(warnings).toMatchObject([{ code: "unknownService", detail: expect.stringContaining('Did you mean "dom"') }]);
});

test("new leave changes the data of its own month alone, so only that month is solved again", () => {
  const dataWith = (absences) => monthData({ ...scenarioWith(absences), month: "2027-03" });
  expect(dataWith([{ first: "2027-02-20", last: "2027-03-01" }])).not.toEqual(dataWith([]));
  expect(dataWith([{ first: "2027-04-01", last: "2027-04-09" }])).toEqual(dataWith(undefined));
});
