import { expect, test } from "vitest";
import { exportResult } from "../../../tables/write.ts";
import { solveHere } from "../../../testing/solve-here.ts";
import { pairing } from "../testing/generate.ts";
import { morningReport } from "./report.ts";

const desks = ["A", "B"].map((id) => ({ id, attendants: 2 }));
const onDay = (id, day, fields = {}) => pairing(id, { date: `2027-03-0${day}`, ...fields });
const planOf = (desksById) => ({ assignments: Object.entries(desksById).map(([id, desk]) => ({ pairing: id, desk })) });
const last = {
  scenario: {
    kind: "crew",
    desks,
    pairings: [onDay("a", 1), onDay("b", 1), onDay("c", 2), onDay("d", 2), onDay("gone", 3)],
  },
  plan: planOf({ a: "A", b: "B", c: "A", d: "B", gone: "A" }),
};
const scenario = {
  kind: "crew",
  desks: [{ ...desks[0], absences: [{ first: "2027-03-02", last: "2027-03-02", attendants: 2 }] }, desks[1]],
  pairings: [
    onDay("a", 1, { desk: "A" }),
    onDay("b", 1, { destination: "Y", crewSize: 2 }),
    onDay("c", 2, { desk: "A" }),
    onDay("d", 2),
    onDay("new", 3),
  ],
};

test("each edit is one line, and added and removed pairings are among the moves, each with its reason", () => {
  const { data, moves, balance } = morningReport(
    { scenario, plan: planOf({ a: "A", b: "A", c: "B", d: "B", new: "B" }) },
    last,
  );
  expect(data.map((change) => Object.values(change).join(": "))).toEqual([
    "Leave: A: 2 attendants away on 2027-03-02",
    "Pairing altered: b: destination X → Y, crewSize 1 → 2",
    "Pairing added: new: 2027-03-03, X, dom, 60 min",
    "Pairing removed: gone: 2027-03-03, X, dom, 60 min",
  ]);
  expect(moves.map(({ pairing: { id }, from, to, why }) => [id, from, to, why])).toEqual([
    ["b", "B", "A", "Makes up for another move"],
    ["c", "A", "B", "A has nobody cleared on 2027-03-02"],
    ["new", undefined, "B", "New pairing"],
    ["gone", "A", undefined, "Removed from the month"],
  ]);
  expect(balance.at(-1)).toEqual({ name: "days", scale: "units", last: 0.5, before: 1, after: 1 });
});

test("a move that evens out is put down to the imbalance that it mends, in the workbook too", async () => {
  const uneven = { kind: "crew", desks, moveCost: 0.05, pairings: ["a", "b"].map((id) => onDay(id, 1, { desk: "A" })) };
  const result = await solveHere(uneven);
  const sheet = async (name, previous) =>
    Buffer.from(await exportResult(uneven, result, "csv", name, previous)).toString();
  expect(await sheet("Changes")).toContain("A was 100.00% over its share of hours (dom)");
  expect(await sheet("Balance")).toMatch(/hours,percent,,100,0/);
  expect(await sheet("Data changes", last)).toContain("Pairing removed,gone");
});
