import { type RefObject, useEffect, useEffectEvent, useState } from "react";
import { flushSync } from "react-dom";
import { useWidth } from "../common/use-width.ts";

/** The width of the row labels, in pixels. */
export const GUTTER = 132;

/** Bounds the number of ticks, and stays well inside what browsers can lay out. */
const MAX_TRACK_WIDTH = 60_000;

export interface Zoom {
  /** The width of the whole span, in pixels; 0 until the timeline is laid out. */
  trackWidth: number;
  /** Keeps still the time that is `anchor` pixels right of the labels; by default the one in the middle. */
  by(factor: number, anchor?: number): void;
}

/** Zoom for a scrolling timeline, by call or by Ctrl and the wheel. It is never narrower than the window. */
export function useZoom(scroller: RefObject<HTMLElement | null>, initialWidth: number): Zoom {
  const visible = Math.max(0, useWidth(scroller) - GUTTER);
  const [wanted, setWanted] = useState(initialWidth);
  const clamp = (width: number): number => Math.max(visible, Math.min(MAX_TRACK_WIDTH, width));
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
    by(Math.exp(-event.deltaY / 300), event.clientX - element.getBoundingClientRect().left - GUTTER);
  });
  // React's own wheel listeners are passive, so they cannot keep the browser from zooming the page.
  useEffect(() => {
    const element = scroller.current;
    const done = new AbortController();
    element?.addEventListener("wheel", (event) => onWheel(event, element), { passive: false, signal: done.signal });
    return () => done.abort();
  }, [scroller]);

  return { trackWidth, by };
}
