import type { JobProgress } from "@airside/client";
import { scaleLinear, scaleSymlog } from "d3-scale";
import { curveStepAfter, line } from "d3-shape";
import { type ReactNode, useRef } from "react";
import { figure } from "../common/format.ts";
import { useWidth } from "../common/use-width.ts";

const HEIGHT = 84;
const MARGIN = { top: 8, right: 112, bottom: 18, left: 44 };
const LABEL_HEIGHT = 13;
const SERIES = [
  { name: "objective", title: "Best" },
  { name: "bound", title: "Bound" },
] as const;

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** The best objective and the bound against time. The scale bends, as a first plan can cost many times the last. */
export function ProgressChart({ points }: { points: JobProgress[] }): ReactNode {
  const frame = useRef<HTMLElement>(null);
  const width = useWidth(frame);
  const values = points.flatMap(({ objective, bound }) => [objective, bound]).filter((value) => value !== null);
  const last = points.at(-1);
  return (
    <figure ref={frame} className="progress-chart" style={{ height: HEIGHT }}>
      {last !== undefined && values.length > 0 && width > 0 && (
        <Plot
          points={points}
          last={last}
          width={width}
          low={values.reduce((a, b) => Math.min(a, b))}
          high={values.reduce((a, b) => Math.max(a, b))}
        />
      )}
    </figure>
  );
}

interface PlotProps {
  points: JobProgress[];
  last: JobProgress;
  width: number;
  low: number;
  high: number;
}

function Plot({ points, last, width, low, high }: PlotProps): ReactNode {
  const [right, bottom] = [width - MARGIN.right, HEIGHT - MARGIN.bottom];
  const x = scaleLinear([0, last.seconds], [MARGIN.left, right]);
  const y = scaleSymlog([low, high], [bottom - 4, MARGIN.top]).constant(last.objective || 1);
  // The two lines meet when a plan is proved, so their labels are held apart.
  const bestLabel = Math.min(y(last.objective ?? high), bottom - LABEL_HEIGHT);
  const labelAt = { objective: bestLabel, bound: Math.max(y(last.bound ?? low), bestLabel + LABEL_HEIGHT) };
  const summary = `Best objective ${figure(last.objective)} and bound ${figure(last.bound)} after ${figure(last.seconds)} s`;
  return (
    <svg width={width} height={HEIGHT} role="img" aria-label={summary}>
      <path className="frame" d={`M${MARGIN.left},${MARGIN.top}V${bottom}H${right}`} />
      {[...new Set([low, high])].map((value) => (
        <text key={value} x={MARGIN.left - 5} y={y(value) + 3} textAnchor="end">
          {compact.format(value)}
        </text>
      ))}
      <text x={MARGIN.left} y={HEIGHT - 4}>
        0
      </text>
      <text x={right} y={HEIGHT - 4} textAnchor="end">
        {figure(last.seconds)} s
      </text>
      {SERIES.map(({ name, title }) => {
        const value = last[name];
        const path = line<JobProgress>()
          .defined((point) => point[name] !== null)
          .x(({ seconds }) => x(seconds))
          .y((point) => y(point[name] ?? 0))
          .curve(curveStepAfter);
        return (
          value !== null && (
            <g key={name} className={name}>
              <path d={path(points) ?? undefined} />
              <circle cx={x(last.seconds)} cy={y(value)} r={2.5} />
              <text x={right + 8} y={labelAt[name] + 3}>
                {title} {figure(value)}
              </text>
            </g>
          )
        );
      })}
    </svg>
  );
}
