import { generateMonth } from "@airside/core/kinds/crew/testing/generate";
import { monthAfter } from "@airside/store/schedules/recurrence";

export const QUICK = { maxIterations: 3000, threads: 1, timeLimitSeconds: 100 };

/** A small crew scenario with pairings in each of the next two months, since a test may run over midnight. */
export function comingMonths() {
  const [near, far] = [0, 1].map((ahead) => {
    const now = new Date();
    const month = monthAfter(new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + ahead)), "UTC");
    return generateMonth({ pairings: 50, desks: 2, destinations: 6, days: 10, month });
  });
  return { ...near, pairings: [...near.pairings, ...far.pairings] };
}
