import type { Note } from "../../result.ts";
import type { Model } from "./model/index.ts";

/** Why no plan exists, if so. Only `maxMoves` can rule out every partition. */
export function findConflicts({ spareMoves, mustMove, scenario }: Model): Note[] {
  if (spareMoves >= 0) return [];
  const detail = `${mustMove.length} pairing(s) cannot stay on their desks, but \`maxMoves\` is ${scenario.maxMoves}.`;
  return [{ code: "maxMoves", detail, ids: mustMove.map(({ id }) => id) }];
}
