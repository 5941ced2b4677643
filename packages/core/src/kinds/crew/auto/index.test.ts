import { describe, expect, test } from "vitest";
import { solve } from "../../../index.ts";
import { solveHere } from "../../../testing/solve-here.ts";
import { generateMonth } from "../testing/generate.ts";

const quick = { threads: 1, maxIterations: 60_000, timeLimitSeconds: 100 };

describe("auto on a month", () => {
  const month = generateMonth({ pairings: 900, desks: 3, destinations: 20 });
  const onDesks = ({ assignments }, fields = {}) => {
    const deskOf = new Map(assignments.map((one) => [one.pairing, one.desk]));
    return month.pairings.map((one) => (deskOf.has(one.id) ? { ...one, desk: deskOf.get(one.id), ...fields } : one));
  };
  const shortStaffed = month.desks.map((desk, index) => ({
    ...desk,
    attendants: Object.fromEntries(Object.entries(desk.attendants).map(([key, n]) => [key, index ? n : 0.9 * n])),
  }));
  const worstHours = ({ metrics }) => Math.max(...metrics.hours.map(({ maxPercent }) => maxPercent));

  test("beats ea1, comes near its bound, and repeats itself", async () => {
    const result = await solveHere(month, quick);
    expect(result.objective).toBeLessThan((await solveHere(month, { algorithm: "ea1" })).objective);
    expect(result.gap).toBeLessThan(0.2);
    expect(worstHours(result)).toBeLessThan(0.3);
    expect(result.warnings).toEqual([]);
    expect((await solveHere(month, quick)).assignments).toEqual(result.assignments);
  });

  test("moves few pairings when a desk loses attendants, and no more than allowed", async () => {
    const changed = { ...month, pairings: onDesks(await solveHere(month, quick)), desks: shortStaffed, moveCost: 0.05 };
    const result = await solveHere(changed, quick);
    expect(worstHours(result)).toBeLessThan(0.5);
    expect(result.moves.length).toBeLessThan(0.08 * month.pairings.length);
    expect((await solveHere({ ...changed, maxMoves: 7 }, quick)).moves).toHaveLength(7);
    expect((await solveHere(changed, { maxIterations: 0 })).moves).toEqual([]);
  });

  test("evens out hours in a second stage with what was held back", async () => {
    const first = await solveHere({ ...month, holdBack: { before: "2027-03-03", share: 0.15 } }, quick);
    expect(first.heldBack).toHaveLength(135);
    const second = await solveHere(
      { ...month, pairings: onDesks(first, { pinned: true }), desks: shortStaffed },
      quick,
    );
    expect(second.assignments).toEqual(expect.arrayContaining(first.assignments));
    expect(worstHours(second)).toBeLessThan(1);
  });

  test("starts from an earlier plan, and ignores what no longer fits", async () => {
    const earlier = await solveHere(month, { algorithm: "ea1" });
    const startFrom = { assignments: [...earlier.assignments, { pairing: "gone", desk: "closed" }] };
    expect((await solveHere(month, { maxIterations: 0 }, { startFrom })).assignments).toEqual(earlier.assignments);
  });

  test("searches in two threads", async () => {
    const result = await solve(month, { ...quick, threads: 2, maxIterations: 30_000 });
    expect(result).toMatchObject({ status: "feasible", warnings: [] });
    expect(result.gap).toBeLessThan(0.2);
  });
});
