import { counted, listed } from "../../common/format.ts";
import { groupBy } from "../../common/lists.ts";
import { didYouMean, quote } from "../../input/faults.ts";
import type { Note } from "../../result.ts";
import type { CrewScenario, Pairing } from "./schema.ts";
import { inMonth, monthPairings, unstaffedOnDeskIn } from "./terms/index.ts";

function datesOf(pairings: Pairing[]): string {
  return listed([...new Set(pairings.map(({ date }) => date))].sort());
}

function unknownServices({ desks, pairings }: CrewScenario): Note[] {
  const known = new Set([
    ...pairings.map(({ service }) => service),
    ...desks.flatMap(({ attendants }) => Object.keys(attendants)),
  ]);
  return desks.flatMap(({ id, absences = [] }) =>
    [...new Set(absences.flatMap(({ service }) => service ?? []))]
      .filter((service) => !known.has(service))
      .map((service) => {
        const detail = `An absence on ${quote(id)} is for ${quote(service)}, which no pairing has.`;
        return { code: "unknownService", detail: detail + didYouMean(service, known), ids: [id] };
      }),
  );
}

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
  const unstaffed = groupBy(pairings.filter(unstaffedOnDeskIn(scenario)), ({ pinned }) => pinned === true);
  for (const [desk, own] of groupBy(unstaffed.get(false) ?? [], (pairing) => pairing.desk)) {
    const why = scenario.desks.some(({ id }) => id === desk)
      ? `has nobody cleared on ${datesOf(own)}`
      : "is not a desk";
    const detail = `${counted(own.length, "pairing")} cannot stay on ${quote(desk)}, which ${why}.`;
    notes.push({ code: "mustMove", detail, ids: own.map(({ id }) => id) });
  }
  for (const [desk, own] of groupBy(unstaffed.get(true) ?? [], (pairing) => pairing.desk)) {
    const ids = own.map(({ id }) => id);
    const detail = `${quote(desk)} keeps the pinned ${listed(ids)}, though all who are cleared are absent on ${datesOf(own)}.`;
    notes.push({ code: "pinnedDuringAbsence", detail, ids });
  }
  return [...notes, ...unknownServices(scenario)];
}
