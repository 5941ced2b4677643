import type { BalanceTable } from "../result-schema.ts";
import type { Criterion } from "../schema.ts";
import { groupsOf, measurer } from "../terms/groups.ts";
import type { Placement } from "./placement.ts";

/** What each desk got of each of a criterion's groups, against its fair share. */
export function balanceTable({ scenario, scored, desks, tables }: Placement, criterion: Criterion): BalanceTable {
  const known = tables.get(criterion);
  if (known) return known;
  const { name, measure, by = null, scale = "relative" } = criterion;
  const measured = scored.map(measurer(measure));
  const groups = groupsOf(scenario, criterion, scored).map(({ name: group, members, shares }) => {
    const amounts = shares.map(() => 0);
    for (const member of members) {
      const desk = desks[member];
      if (desk !== undefined) amounts[desk] += measured[member];
    }
    const deviations = shares.map((share, desk) =>
      share === 0 ? null : (amounts[desk] - share) / (scale === "relative" ? share : 1),
    );
    return { group, amounts, shares, deviations };
  });
  const table = { name, measure, by, scale, groups };
  tables.set(criterion, table);
  return table;
}
