import { listed } from "@airside/core/common/format";
import type { ReactNode } from "react";
import { useNewest } from "../jobs/revise.ts";
import { Notice } from "../ui/notice.tsx";

/** The month after this one in a zone, as YYYY-MM. A zone that is still being typed counts as the reader's own. */
function nextMonthIn(timeZone: string): string {
  let today: string;
  try {
    // Swedish dates are written as ISO 8601 has them.
    today = new Date().toLocaleDateString("sv-SE", { timeZone });
  } catch {
    today = new Date().toLocaleDateString("sv-SE");
  }
  const [year, month] = today.split("-").map(Number);
  return new Date(Date.UTC(year, month)).toISOString().slice(0, 7);
}

/** Warns if a run that shares out next month would find no pairings in the scenario. */
export function NextMonthWarning({ scenarioId, timezone }: { scenarioId: string; timezone: string }): ReactNode {
  const pairings = useNewest<"crew">(scenarioId).data?.scenario.pairings;
  const month = nextMonthIn(timezone);
  if (pairings === undefined || pairings.some(({ date }) => date.startsWith(month))) return null;
  const months = [...new Set(pairings.map(({ date }) => date.slice(0, 7)))].sort();
  return (
    <Notice tone="warn" title={`Next month, ${month}, has no pairings`}>
      <p>
        A run solves nothing until the scenario has some.
        {months.length > 0 && ` It has pairings in ${listed(months)}.`}
      </p>
    </Notice>
  );
}
