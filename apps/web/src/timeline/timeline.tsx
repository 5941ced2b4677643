import { defaultRangeExtractor, useVirtualizer, type VirtualItem } from "@tanstack/react-virtual";
import { scaleLinear } from "d3-scale";
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
  useState,
} from "react";
import type { Clock } from "../common/clock.ts";
import { useParam } from "../common/use-param.ts";
import { usePrinting } from "../common/use-printing.ts";
import { Empty } from "../ui/notice.tsx";
import { Axis, Grid, NOW_WIDTH } from "./axis.tsx";
import { Legend, type LegendEntry } from "./legend.tsx";
import { Printed } from "./printed.tsx";
import { locate, move, nearest, nextStart, nudge, type Row, search, spanOf } from "./rows.ts";
import { Toolbar } from "./toolbar.tsx";
import { RowLabel, Track } from "./track.tsx";
import { type Drop, useDrag } from "./use-drag.ts";
import { FIT, useZoom, ZOOM_STEP } from "./use-zoom.ts";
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
  /** A bar has been dragged, or moved with Shift and an arrow key, to a row's `target` and a start. */
  onMove?(subject: string, target: string, start: number): void;
  /** Delete has been pressed on a bar. */
  onDelete?(subject: string): void;
}

/** As in timeline.css. */
const AXIS_HEIGHT = 38;
/** How much of the past is in view at first, in pixels. */
const BEFORE_NOW = 90;
const ZOOM_KEYS: Record<string, number> = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP, "0": FIT };

/**
 * Rows of bars on a time axis, with search, zoom and arrow keys. Only the rows in view are in the document.
 * The search and the selection are kept in the address, as `search` and `selected`.
 */
export function Timeline(props: TimelineProps): ReactNode {
  const { clock, now, twoLanes } = props;
  const [query] = useParam("search");
  const [selected, select] = useParam("selected");
  const isPrinting = usePrinting();
  const unit = props.unit ?? (clock.dated ? clock.zone : "Minutes");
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
    if (now === undefined) return;
    const left = scale(nextStart(props.rows, now)) - BEFORE_NOW;
    // An empty night is skipped, but the label of now is never cut.
    scroller.current?.scrollTo({ left: left > scale(now) + 2 * NOW_WIDTH ? left : Math.min(left, scale(now) - 10) });
  });
  useEffect(() => {
    if (laidOut) scrollToNow();
  }, [laidOut]);

  const takesFocus = useRef(false);
  const place = selected === "" || chosen === undefined ? "" : `${selected} ${chosen.row} ${chosen.bar.start}`;
  useEffect(() => {
    const bar = laidOut && place !== "" ? scroller.current?.querySelector<HTMLElement>("[aria-pressed=true]") : null;
    bar?.scrollIntoView({ block: "nearest", inline: "nearest" });
    if (takesFocus.current) bar?.focus({ preventScroll: true });
    takesFocus.current = false;
  }, [laidOut, place]);

  function put({ bar: { subject = "" }, row, start }: Drop): void {
    takesFocus.current = true;
    select(subject);
    props.onMove?.(subject, rows[row].target ?? "", start);
  }
  const { drop, onPointerDown } = useDrag({ scroller, rows, rowHeight, scale, onDrop: put });

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Escape" && selected !== "") {
      setEscaped(selected);
      select("");
    }
    if (Object.hasOwn(ZOOM_KEYS, event.key)) zoom.by(ZOOM_KEYS[event.key]);
    if (cursor && (event.key === "Delete" || event.key === "Backspace")) {
      takesFocus.current = true;
      select(cursor.bar.subject ?? "");
      props.onDelete?.(cursor.bar.subject ?? "");
    }
    if (cursor && event.shiftKey) {
      const next = nudge(rows, cursor, event.key);
      if (next === undefined) return;
      event.preventDefault();
      put({ bar: cursor.bar, ...next });
      return;
    }
    const subject = cursor && move(rows, cursor, event.key)?.subject;
    if (subject === undefined) return;
    event.preventDefault();
    takesFocus.current = subject !== selected;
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
        <RowLabel row={row} />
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
    <section
      className="card timeline"
      aria-label={props.label}
      style={{ "--gutter": `${zoom.gutter}px` } as CSSProperties}
    >
      <Toolbar searchHint={props.searchHint} hasZones={clock.dated} zoom={zoom}>
        {props.tools}
      </Toolbar>
      {isPrinting && (
        <Printed rows={rows} span={[from, to]} clock={clock} now={now} unit={unit} rowHeight={rowHeight} />
      )}
      <div ref={scroller} className="timeline-scroller">
        {rows.length === 0 &&
          (props.rows.length === 0 ? props.empty : <Empty title="Nothing matches">Shorten or clear the search.</Empty>)}
        {laidOut && rows.length > 0 && (
          <div
            className="timeline-sheet"
            style={{ width: zoom.gutter + zoom.trackWidth, height: AXIS_HEIGHT + virtualizer.getTotalSize() }}
          >
            <div className="timeline-axis" aria-hidden>
              <div className="timeline-label">{unit.split("/").at(-1)?.replaceAll("_", " ")}</div>
              <Axis scale={scale} clock={clock} now={now} />
            </div>
            <Grid scale={scale} clock={clock} now={now} />
            <ul onKeyDown={onKeyDown} onPointerDown={onPointerDown}>
              {virtualizer.getVirtualItems().map(drawRow)}
            </ul>
            {drop && (
              <div
                className="bar-drop"
                style={{
                  left: zoom.gutter + scale(drop.start),
                  top: AXIS_HEIGHT + (drop.row + 1) * rowHeight - 25,
                  minWidth: scale(drop.bar.end) - scale(drop.bar.start),
                }}
              >
                {drop.bar.label} {clock.time(drop.start)}
              </div>
            )}
          </div>
        )}
      </div>
      <Legend entries={props.legend} />
    </section>
  );
}
