import { counted, listed } from "../../common/format.ts";
import { groupBy } from "../../common/lists.ts";
import { quote } from "../../input/faults.ts";
import type { Note } from "../../result.ts";
import type { Model } from "./model/index.ts";
import { unstaffedIn } from "./terms/index.ts";

function daysWithoutStaff({ scenario, pairings }: Model): Note[] {
  const unstaffed = pairings.filter(unstaffedIn(scenario));
  return Array.from(
    groupBy(unstaffed, ({ service }) => service),
    ([service, own]) => {
      const dates = listed([...new Set(own.map(({ date }) => date))].sort());
      const ids = own.map(({ id }) => id);
      const cause = `On ${dates} all who are cleared for ${quote(service)} are absent, so no desk can have ${listed(ids)}.`;
      return { code: "nobodyCleared", detail: `${cause} Shorten an absence, or pin each to a desk.`, ids };
    },
  );
}

function tooManyMoves({ spareMoves, mustMove, scenario }: Model): Note[] {
  if (spareMoves >= 0) return [];
  const detail = `${counted(mustMove.length, "pairing")} must change desks, but \`maxMoves\` is ${scenario.maxMoves}.`;
  return [{ code: "maxMoves", detail, ids: mustMove.map(({ id }) => id) }];
}

/** Why no plan exists, if so. Nothing but these two can rule out every partition. */
export function findConflicts(model: Model): Note[] {
  return [...daysWithoutStaff(model), ...tooManyMoves(model)];
}
