import { range } from "@airside/core/common/lists";
import { scaleLinear } from "d3-scale";
import type { ReactNode } from "react";
import type { Clock } from "../common/clock.ts";
import { Axis, Grid, type Scale } from "./axis.tsx";
import type { Row } from "./rows.ts";
import { RowLabel, Track } from "./track.tsx";

/** With the labels and the zoom in print.css, it fills A4 or Letter on its side. */
const TRACK_WIDTH = 1260;
/** What one width of paper can show of a timetable. */
const MINUTES_A_PART = 1200;

interface PrintedProps {
  rows: Row[];
  span: [number, number];
  clock: Clock;
  now: number | undefined;
  unit: string;
  rowHeight: number;
}

/** Every row at the paper's width, a long span in several parts. They are tables, whose heads repeat on each page. */
export function Printed({ rows, span: [from, to], clock, now, unit, rowHeight }: PrintedProps): ReactNode {
  const parts = clock.dated ? Math.min(Math.ceil((to - from) / MINUTES_A_PART), 31) : 1;
  const length = (to - from) / parts;
  function draw(scale: Scale, part: number): ReactNode {
    const [start, end] = scale.domain();
    const axis = { scale, clock, now: now !== undefined && now >= start && now <= end ? now : undefined };
    return (
      <table key={part} className="timeline-printed">
        <thead>
          <tr>
            <th>
              <div className="timeline-axis">
                <div className="timeline-label">{unit}</div>
                <Axis {...axis} />
              </div>
            </th>
          </tr>
        </thead>
        <tbody>
          {rows
            .filter(({ bars }) => part === 0 || bars.some((bar) => bar.end > start && bar.start < end))
            .map((row) => (
              <tr key={`${row.label} ${row.note}`}>
                <td>
                  <div className="timeline-row" style={{ height: rowHeight }}>
                    <Grid {...axis} />
                    <RowLabel row={row} />
                    <Track row={row} scale={scale} query="" lines={2} />
                  </div>
                </td>
              </tr>
            ))}
        </tbody>
      </table>
    );
  }
  return range(parts)
    .map((part) => scaleLinear([from + part * length, from + (part + 1) * length], [0, TRACK_WIDTH]))
    .map(draw);
}
