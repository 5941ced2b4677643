import { defaultRangeExtractor, useVirtualizer, type VirtualItem } from "@tanstack/react-virtual";
import { scaleLinear } from "d3-scale";
import { ZoomIn, ZoomOut } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import type { Clock } from "../common/clock.ts";
import { useParam } from "../common/use-param.ts";
import { Empty } from "../ui/notice.tsx";
import { Axis, Grid } from "./axis.tsx";
import { Legend, type LegendEntry } from "./legend.tsx";
import { locate, move, nearest, nextStart, type Row, search, spanOf } from "./rows.ts";
import { Track } from "./track.tsx";
import { GUTTER, useZoom, type Zoom } from "./use-zoom.ts";
import "./timeline.css";
import "./bars.css";

interface TimelineProps {
  label: string;
  rows: Row[];
  clock: Clock;
  /** What the axis counts, when not time. */
  unit?: string;
  now?: number;
  /** Whether rows have a thin upper lane for what was planned. */
  twoLanes?: boolean;
  /** Pixels a minute at first; by default the whole span fits. */
  initialScale?: number;
  searchHint: string;
  /** Controls beside the search box. */
  tools?: ReactNode;
  legend: LegendEntry[];
  /** Shown when there are no rows. */
  empty?: ReactNode;
}

const AXIS_HEIGHT = 38;
/** How much of the past is in view at first, in pixels. */
const BEFORE_NOW = 90;
const ZOOM_STEP = 1.5;
/** A factor that no zoom survives, so that the whole span fits again. */
const FIT = 0;
const ZOOM_KEYS: Record<string, number> = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP, "0": FIT };

function ZoomButtons({ zoom }: { zoom: Zoom }): ReactNode {
  return (
    <>
      <button type="button" className="button push" aria-label="Zoom out" onClick={() => zoom.by(1 / ZOOM_STEP)}>
        <ZoomOut />
      </button>
      <button type="button" className="button" aria-label="Zoom in" onClick={() => zoom.by(ZOOM_STEP)}>
        <ZoomIn />
      </button>
      <button type="button" className="button" onClick={() => zoom.by(FIT)}>
        Fit
      </button>
    </>
  );
}

/**
 * Rows of bars on a time axis, with search, zoom and arrow keys. Only the rows in view are in the document.
 * The search and the selection are kept in the address, as `search` and `selected`.
 */
export function Timeline(props: TimelineProps): ReactNode {
  const { clock, now, twoLanes } = props;
  const [query, setQuery] = useParam("search");
  const [selected, select] = useParam("selected");
  const rows = useMemo(() => search(props.rows, query), [props.rows, query]);
  const [from, to] = useMemo(() => spanOf(props.rows, now), [props.rows, now]);

  const scroller = useRef<HTMLDivElement>(null);
  const zoom = useZoom(scroller, (to - from) * (props.initialScale ?? 0));
  const scale = useMemo(() => scaleLinear([from, to], [0, zoom.trackWidth]), [from, to, zoom.trackWidth]);
  const laidOut = zoom.trackWidth > 0;

  // Escape leaves the focus on its bar, so the keys go on from there.
  const [escaped, setEscaped] = useState("");
  const chosen = useMemo(() => locate(rows, selected || escaped), [rows, selected, escaped]);
  const cursor = useMemo(() => chosen ?? nearest(rows, 0, 1, now ?? from), [chosen, rows, now, from]);
  const rowHeight = twoLanes ? 38 : 30;
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 4,
    scrollMargin: AXIS_HEIGHT,
    // The cursor's row stays in the document, so that scrolling away does not drop the focus.
    rangeExtractor: (range) => [...new Set([...defaultRangeExtractor(range), cursor?.row ?? 0])].sort((a, b) => a - b),
  });

  const scrollToNow = useEffectEvent((): void => {
    if (now !== undefined) scroller.current?.scrollTo({ left: scale(nextStart(props.rows, now)) - BEFORE_NOW });
  });
  useEffect(() => {
    if (laidOut) scrollToNow();
  }, [laidOut]);

  const movedByKey = useRef(false);
  useEffect(() => {
    const bar = laidOut && selected !== "" ? scroller.current?.querySelector<HTMLElement>("[aria-pressed=true]") : null;
    bar?.scrollIntoView({ block: "nearest", inline: "nearest" });
    if (movedByKey.current) bar?.focus({ preventScroll: true });
    movedByKey.current = false;
  }, [laidOut, selected]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Escape" && selected !== "") {
      setEscaped(selected);
      select("");
    }
    if (Object.hasOwn(ZOOM_KEYS, event.key)) zoom.by(ZOOM_KEYS[event.key]);
    const subject = cursor && move(rows, cursor, event.key)?.subject;
    if (subject === undefined) return;
    event.preventDefault();
    movedByKey.current = subject !== selected;
    select(subject);
  }

  function drawRow({ index, start }: VirtualItem): ReactNode {
    const row = rows[index];
    return (
      <li
        key={`${row.label} ${row.note}`}
        className="timeline-row"
        style={{ top: start, height: rowHeight }}
        aria-posinset={index + 1}
        aria-setsize={rows.length}
      >
        <div className="timeline-label" title={`${row.label} ${row.note}`}>
          <strong>{row.label}</strong>
          <span>{row.note}</span>
        </div>
        <Track
          row={row}
          scale={scale}
          query={query}
          selected={row.bars.some(({ subject }) => subject === selected) ? selected : undefined}
          tabStop={index === cursor?.row ? cursor.bar : undefined}
          onSelect={select}
        />
      </li>
    );
  }

  return (
    <section className="card timeline" aria-label={props.label}>
      <header className="row">
        <input
          type="search"
          aria-label="Search"
          placeholder={props.searchHint}
          value={query}
          onChange={(event) => setQuery(event.target.value)}
        />
        {props.tools}
        <ZoomButtons zoom={zoom} />
      </header>
      <div ref={scroller} className="timeline-scroller">
        {rows.length === 0 &&
          (props.rows.length === 0 ? props.empty : <Empty title="Nothing matches">Shorten or clear the search.</Empty>)}
        {laidOut && rows.length > 0 && (
          <div
            className="timeline-sheet"
            style={{ width: GUTTER + zoom.trackWidth, height: AXIS_HEIGHT + virtualizer.getTotalSize() }}
          >
            <div className="timeline-axis" style={{ height: AXIS_HEIGHT }} aria-hidden>
              <div className="timeline-label">{props.unit ?? (clock.dated ? "UTC" : "Minutes")}</div>
              <Axis scale={scale} clock={clock} now={now} />
            </div>
            <Grid scale={scale} clock={clock} now={now} />
            <ul onKeyDown={onKeyDown}>{virtualizer.getVirtualItems().map(drawRow)}</ul>
          </div>
        )}
      </div>
      <Legend entries={props.legend} />
    </section>
  );
}
