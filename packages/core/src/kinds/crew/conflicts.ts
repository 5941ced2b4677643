import type { Note } from "../../result.ts";
import type { Model } from "./model/index.ts";

/** Why no plan exists, if so. Only `maxMoves` can rule out every split. */
export function findConflicts({ spareMoves, stranded, scenario }: Model): Note[] {
  if (spareMoves >= 0) return [];
  const detail = `${stranded.length} pairing(s) cannot stay on their desks, but \`maxMoves\` is ${scenario.maxMoves}.`;
  return [{ code: "maxMoves", detail, ids: stranded.map(({ id }) => id) }];
}
