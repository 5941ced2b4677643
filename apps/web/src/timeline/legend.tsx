import type { ReactNode } from "react";
import type { Grade, Look } from "./rows.ts";
import { BarContent } from "./track.tsx";

/** A sample bar, and what it means. */
export interface LegendEntry {
  look: Look;
  text: string;
  mark?: string;
  grade?: Grade;
}

/** The key to a timeline's bars. */
export function Legend({ entries }: { entries: LegendEntry[] }): ReactNode {
  return (
    <ul className="legend" aria-label="Legend">
      {entries.map(({ look, text, mark, grade }) => (
        <li key={`${look} ${grade}`}>
          <span className="bar" data-look={look} data-grade={grade} aria-hidden>
            <BarContent bar={{ look, label: "", mark }} width={40} />
          </span>
          {text}
        </li>
      ))}
    </ul>
  );
}
