import type { BalanceTable } from "@airside/core/kinds/crew/result-schema";
import type { ReactNode } from "react";
import { figure, inWords } from "../common/format.ts";
import { Card } from "../ui/card.tsx";
import { Scroller } from "../ui/table.tsx";

/** The deviation at which a cell has its full colour: two pairings, or two percent of a share. */
const FULL_COLOUR_AT = 2;

function shade(deviation: number): string {
  const strength = Math.round(100 * Math.min(1, Math.abs(deviation) / FULL_COLOUR_AT));
  return `color-mix(in srgb, var(${deviation > 0 ? "--over" : "--under"}) ${strength}%, var(--surface))`;
}

/** To one decimal, but never rounded up to the 1 from which a cell counts as uneven. */
function shown(deviation: number): string {
  const size = Math.abs(deviation);
  const text = (size < 1 ? Math.min(size, 0.9) : size).toFixed(1);
  return text === "0.0" ? "0" : `${deviation > 0 ? "+" : "−"}${text}`;
}

/** Desks against the groups of one criterion. Each cell gives its deviation as a signed number as well as a shade. */
export function HeatMap({ desks, table }: { desks: string[]; table: BalanceTable }): ReactNode {
  const { name, measure, by, scale, groups } = table;
  const title = `Desks against ${name}`;
  const unit = scale === "relative" ? "Percent" : inWords(measure);
  const months = new Set(groups.map(({ group }) => group.slice(0, 7)));
  const heading = (group: string): string => (by === "date" ? group.slice(months.size === 1 ? 8 : 5) : group || "All");
  return (
    <Card
      title={title}
      aside={<span className="muted push">{unit} over (+) or under (−) the fair share; boxed from 1</span>}
    >
      <Scroller label={title}>
        <table className="heat-map" aria-label={title}>
          <thead>
            <tr>
              <th scope="col">Desk</th>
              {groups.map(({ group }) => (
                <th key={group} scope="col" title={group} style={{ width: `${100 / groups.length}%` }}>
                  {heading(group)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {desks.map((desk, index) => (
              <tr key={desk}>
                <th scope="row">{desk}</th>
                {groups.map(({ group, amounts, shares, deviations }) => {
                  const deviation = (deviations[index] ?? 0) * (scale === "relative" ? 100 : 1);
                  return (
                    <td
                      key={group}
                      title={`${desk}, ${group}: ${figure(amounts[index])} against a fair share of ${figure(shares[index])}`}
                      style={{ background: shade(deviation) }}
                      data-uneven={Math.abs(deviation) >= 1 ? "" : undefined}
                    >
                      {deviations[index] === null ? "·" : shown(deviation)}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </Card>
  );
}
