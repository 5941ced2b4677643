import { ArrowUpDown, Ban, type LucideIcon, MoveRight, Pin, Wrench, X } from "lucide-react";
import { Fragment, memo, type ReactNode } from "react";
import type { Scale } from "./axis.tsx";
import { type Bar, isChoosable, isFound, type Look, type Row } from "./rows.ts";

const ICONS: Partial<Record<Look, LucideIcon>> = {
  moved: ArrowUpDown,
  "moved-late": ArrowUpDown,
  ferry: MoveRight,
  cancelled: X,
  maintenance: Wrench,
  blocked: Ban,
};

const LETTER_WIDTH = 6.6;
const ICON_WIDTH = 12;

/** As much as fits in `width` pixels: the icon first, then the mark, then the label. */
export function BarContent({
  bar,
  width,
}: {
  bar: Pick<Bar, "look" | "label" | "mark" | "pinned">;
  width: number;
}): ReactNode {
  const Icon = bar.pinned ? Pin : ICONS[bar.look];
  const mark = bar.mark ?? "";
  const letters = (width - 4 - (Icon ? ICON_WIDTH : 0)) / LETTER_WIDTH;
  const hasMark = mark !== "" && mark.length <= letters;
  return (
    <span>
      {Icon && width >= ICON_WIDTH && <Icon />}
      {bar.label.length + mark.length <= letters && bar.label}
      {hasMark && <b> {mark}</b>}
    </span>
  );
}

export function RowLabel({ row: { label, note } }: { row: Row }): ReactNode {
  return (
    <div className="timeline-label" title={`${label} ${note}`}>
      <strong>{label}</strong>
      <span>{note}</span>
    </div>
  );
}

interface TrackProps {
  row: Row;
  scale: Scale;
  query: string;
  /** The selected subject, if this row shows it. */
  selected?: string;
  /** The one bar that Tab reaches, if it is in this row. */
  tabStop?: Bar;
  /** How many lines of text a bar may have. */
  lines?: number;
  onSelect?(subject: string): void;
}

/** One row's bars. */
export const Track = memo(function Track({
  row,
  scale,
  query,
  selected,
  tabStop,
  lines = 1,
  onSelect,
}: TrackProps): ReactNode {
  const [from, to] = scale.domain();
  function draw(bar: Bar): ReactNode {
    const { subject, after } = bar;
    const left = scale(Math.max(bar.start, from));
    const width = Math.max(2, scale(Math.min(bar.end, to)) - left - 1);
    const gap = after === undefined ? 0 : scale(Math.min(after.until, to)) - scale(bar.end);
    const shared = {
      className: "bar",
      title: bar.description,
      style: { left, width },
      "data-look": bar.look,
      "data-grade": bar.grade,
      "data-movable": bar.earliest === undefined ? undefined : subject,
      "data-lit": subject !== undefined && subject === selected ? "" : undefined,
      "data-unsought": query === "" || isFound(row, bar, query) ? undefined : "",
      onClick: subject === undefined ? undefined : (): void => onSelect?.(subject),
      children: !bar.echo && <BarContent bar={bar} width={lines * width} />,
    };
    return (
      <>
        {isChoosable(bar) ? (
          <button
            type="button"
            aria-label={bar.description}
            aria-pressed={subject === selected}
            tabIndex={bar === tabStop ? 0 : -1}
            {...shared}
          />
        ) : (
          <span role="img" aria-label={bar.description} aria-hidden={bar.echo} {...shared} />
        )}
        {after !== undefined && gap >= after.text.length * LETTER_WIDTH + 2 && (
          <span className="bar-after" aria-hidden style={{ left: left + width + 2 }}>
            {after.text}
          </span>
        )}
      </>
    );
  }
  return (
    <div className="timeline-track">
      {row.bars
        .filter(({ start, end }) => end >= from && start <= to)
        .map((bar, index) => (
          <Fragment key={bar.subject === undefined || bar.echo ? index : `:${bar.subject}`}>{draw(bar)}</Fragment>
        ))}
    </div>
  );
});
