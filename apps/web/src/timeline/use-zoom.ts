import { type RefObject, useEffect, useEffectEvent, useState } from "react";
import { flushSync } from "react-dom";
import { useWidth } from "../common/use-width.ts";

export const ZOOM_STEP = 1.5;
/** A factor that no zoom survives, so that the whole span fits again. */
export const FIT = 0;

/** Bounds the number of ticks, and stays well inside what browsers can lay out. */
const MAX_TRACK_WIDTH = 60_000;

export interface Zoom {
  /** The width of the row labels, in pixels. */
  gutter: number;
  /** The width of the whole span, in pixels; 0 until the timeline is laid out. */
  trackWidth: number;
  /** Keeps still the time that is `anchor` pixels right of the labels; by default the one in the middle. */
  by(factor: number, anchor?: number): void;
}

/** Zoom for a scrolling timeline, by call or by Ctrl and the wheel. It is never narrower than the window. */
export function useZoom(scroller: RefObject<HTMLElement | null>, initialWidth: number): Zoom {
  const width = useWidth(scroller);
  const gutter = width < 560 ? 72 : 132;
  const visible = Math.max(0, width - gutter);
  const [wanted, setWanted] = useState(initialWidth);
  const clamp = (pixels: number): number => Math.max(visible, Math.min(MAX_TRACK_WIDTH, pixels));
  const trackWidth = visible === 0 ? 0 : clamp(wanted);

  function by(factor: number, anchor = visible / 2): void {
    const element = scroller.current;
    if (element === null) return;
    const next = clamp(trackWidth * factor);
    const left = ((element.scrollLeft + anchor) * next) / trackWidth - anchor;
    flushSync(() => setWanted(next === visible ? 0 : next));
    element.scrollLeft = left;
  }

  const onWheel = useEffectEvent((event: WheelEvent, element: HTMLElement): void => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    by(Math.exp(-event.deltaY / 300), event.clientX - element.getBoundingClientRect().left - gutter);
  });
  // React's own wheel listeners are passive, so they cannot keep the browser from zooming the page.
  useEffect(() => {
    const element = scroller.current;
    const done = new AbortController();
    element?.addEventListener("wheel", (event) => onWheel(event, element), { passive: false, signal: done.signal });
    return () => done.abort();
  }, [scroller]);

  return { gutter, trackWidth, by };
}
