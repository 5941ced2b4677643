import { describe, expect, test } from "vitest";
import { groupBy, range, sum } from "../../../../common/lists.ts";
import { Random } from "../../../../common/random.ts";
import { solveHere } from "../../../../testing/solve-here.ts";
import { evaluate } from "../../evaluate.ts";
import { bestAssignments } from "../../testing/brute-force.ts";
import { queueScenario, tinyQueueScenario, tinyStartedScenario } from "../../testing/generate.ts";

/** What a shift lead judges equal optima by, in order: positions by priority, even queues, then changes of team. */
function preferences(scenario, assignments, former) {
  const priority = new Map(scenario.aircraft.map((one) => [one.id, one.priority ?? 1]));
  const positions = (level) => sum(assignments, (one) => (priority.get(one.aircraft) === level + 1 ? one.position : 0));
  return [
    ...range(9).map(positions),
    sum(groupBy(assignments, (one) => one.team).values(), (queue) => queue.length ** 2),
    sum(former, (old) => Number(assignments.find((one) => one.aircraft === old.aircraft).team !== old.team)),
  ];
}

const byRank = (a, b) => a.map((value, index) => value - b[index]).find((difference) => difference !== 0) ?? 0;

describe("auto for priority", () => {
  test("finds brute force's optimum, and of equal optima the one that a shift lead prefers", async () => {
    let infeasible = 0;
    for (const seed of range(450)) {
      const scenario = (seed < 300 ? tinyQueueScenario : tinyStartedScenario)(seed);
      const random = new Random(seed);
      const former = scenario.aircraft
        .filter(() => seed % 2 === 1 && random.next() < 0.8)
        .map(({ id }) => ({ aircraft: id, team: random.pick(scenario.teams).id, position: random.between(1, 4) }));
      const { cost, optima } = bestAssignments(scenario);
      const result = await solveHere(scenario, {}, { startFrom: { assignments: former } });
      expect(result, scenario.name).toMatchObject({
        status: cost === null ? "infeasible" : "optimal",
        objective: cost,
        warnings: [],
      });
      if (cost === null) infeasible++;
      else {
        const [preferred] = optima.map((optimum) => preferences(scenario, optimum, former)).sort(byRank);
        expect(preferences(scenario, result.assignments, former), scenario.name).toEqual(preferred);
      }
    }
    expect(infeasible).toBeGreaterThan(30);
  });

  test("leaves no aircraft a round behind a less urgent one that it could change places with", async () => {
    const scenario = queueScenario(300, 14, 1);
    const { assignments, status } = await solveHere(scenario);
    const assigned = assignments.map((one) => ({
      ...scenario.aircraft.find(({ id }) => id === one.aircraft),
      position: one.position,
      licences: scenario.teams.find(({ id }) => id === one.team).types,
    }));
    const overtakes = (a, b) =>
      a.priority > b.priority && a.position < b.position && a.licences.includes(b.type) && b.licences.includes(a.type);
    expect(status).toBe("optimal");
    expect(assigned.filter((a) => assigned.some((b) => overtakes(a, b)))).toEqual([]);
  });

  test("keeps every aircraft where it was when nothing has changed", async () => {
    const scenario = queueScenario(120, 8, 2);
    const before = await solveHere(scenario);
    const after = await solveHere({ ...scenario, aircraft: scenario.aircraft.toReversed() }, {}, { startFrom: before });
    expect(after.assignments).toEqual(before.assignments);
  });

  test("keeps started work first, ahead of a more urgent aircraft, unless its team may not do it", async () => {
    const aircraft = [{ id: "urgent" }, { id: "begun", priority: 2, started: { team: "T", at: 0 } }];
    const scenario = { kind: "maintenance", teams: [{ id: "T" }], aircraft };
    const result = await solveHere(scenario);
    expect(result).toMatchObject({
      objective: 2,
      warnings: [],
      assignments: [{ aircraft: "begun" }, { aircraft: "urgent" }],
    });
    const swapped = aircraft.map(({ id }, place) => ({ aircraft: id, team: "T", position: place + 1 }));
    expect(evaluate(scenario, { assignments: swapped }).violations).toMatchObject([{ code: "startedWorkMoved" }]);
    const unlicensed = await solveHere({ ...scenario, teams: [{ id: "T", aircraft: [] }, { id: "U" }] });
    expect(unlicensed).toMatchObject({ objective: 0, warnings: [{ code: "startedIgnored", ids: ["begun"] }] });
  });

  test("takes a huge capacity or priority", async () => {
    const aircraft = [1, 500_000, 500_000, 1_000_000].map((priority, index) => ({ id: `A${index}`, priority }));
    const result = await solveHere({ kind: "maintenance", teams: [{ id: "T", capacity: 900_000 }], aircraft });
    expect(result.assignments.map(({ position }) => position)).toEqual([1, 499_999, 500_000, 900_000]);
  });
});
