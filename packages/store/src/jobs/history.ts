import type { JobProgress } from "@airside/client/types";

const MAX_POINTS = 200;

/** `history` with `point` added if it differs from the last. A long one is thinned, keeping both ends. */
export function extendHistory(history: JobProgress[], { objective, bound, seconds }: JobProgress): JobProgress[] {
  const last = history.at(-1) ?? { objective: null, bound: null };
  if (last.objective === objective && last.bound === bound) return history;
  const kept = history.length < MAX_POINTS ? history : history.filter((_, index) => index % 2 === 0);
  return [...kept, { objective, bound, seconds }];
}
