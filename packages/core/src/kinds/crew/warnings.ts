import { groupBy } from "../../common/lists.ts";
import { quote } from "../../input/faults.ts";
import type { Note } from "../../result.ts";
import type { CrewScenario } from "./schema.ts";
import { inMonth, monthPairings, mustMoveIn } from "./terms/index.ts";

/** What is allowed but probably not meant. */
export function warnings(scenario: CrewScenario): Note[] {
  const pairings = monthPairings(scenario);
  const notes: Note[] = [];
  if (pairings.length === 0) {
    notes.push({ code: "noPairings", detail: `There are no pairings${inMonth(scenario)}.`, ids: [] });
  }
  const byMonth = scenario.desks.filter((desk) => desk.attendantsByMonth).map(({ id }) => id);
  if (scenario.month === undefined && byMonth.length > 0) {
    const detail = "`attendantsByMonth` is not used, because the scenario has no `month`.";
    notes.push({ code: "monthNotSet", detail, ids: byMonth });
  }
  for (const [desk, mustMove] of groupBy(pairings.filter(mustMoveIn(scenario)), (pairing) => pairing.desk)) {
    const why = scenario.desks.some(({ id }) => id === desk) ? "has nobody cleared for them" : "is not a desk";
    const detail = `${mustMove.length} pairing(s) cannot stay on ${quote(desk)}, which ${why}.`;
    notes.push({ code: "mustMove", detail, ids: mustMove.map(({ id }) => id) });
  }
  return notes;
}
