import { type PointerEvent as ReactPointerEvent, type RefObject, useEffect, useEffectEvent, useState } from "react";
import type { Scale } from "./axis.tsx";
import { type Cursor, locate, type Row, shifted } from "./rows.ts";

/** A press that moves less than this, in pixels, is a click. */
const SLOP = 5;
/** A bar that is dragged to another row keeps its time, unless it strays this far to a side. */
const KEEPS_TIME = 14;
/** The chart scrolls while the pointer is this near its top or bottom. */
const EDGE = 30;

/** Where a bar would be if it were dropped now. */
export interface Drop extends Cursor {
  start: number;
}

interface Press {
  from: Cursor;
  /** Where it began, on the sheet. */
  x: number;
  y: number;
}

interface DragOptions {
  scroller: RefObject<HTMLElement | null>;
  rows: Row[];
  rowHeight: number;
  scale: Scale;
  onDrop(drop: Drop): void;
}

/** Drags movable bars with a mouse or a pen; a finger scrolls. Escape puts the bar back. */
export function useDrag({ scroller, rows, rowHeight, scale, onDrop }: DragOptions): {
  drop: Drop | undefined;
  onPointerDown(event: ReactPointerEvent): void;
} {
  const [press, setPress] = useState<Press>();
  const [drop, setDrop] = useState<Drop>();

  function onSheet({ clientX, clientY }: Pick<PointerEvent, "clientX" | "clientY">): { x: number; y: number } {
    const { scrollLeft = 0, scrollTop = 0 } = scroller.current ?? {};
    return { x: clientX + scrollLeft, y: clientY + scrollTop };
  }

  function dropAt(event: PointerEvent, { from, x, y }: Press): Drop | undefined {
    const here = onSheet(event);
    const [across, down] = [here.x - x, here.y - y];
    if (drop === undefined && Math.hypot(across, down) < SLOP) return undefined;
    const wanted = Math.max(0, Math.min(rows.length - 1, from.row + Math.round(down / rowHeight)));
    const row = rows[wanted].target === undefined ? (drop ?? from).row : wanted;
    const keepsTime = Math.abs(across) < (row === from.row ? SLOP : KEEPS_TIME);
    const minutes = keepsTime ? 0 : scale.invert(across) - scale.invert(0);
    return { bar: from.bar, row, start: shifted(from.bar, minutes) };
  }

  const onMove = useEffectEvent((event: PointerEvent): void => {
    if (press === undefined || scroller.current === null) return;
    const { top, bottom } = scroller.current.getBoundingClientRect();
    const beyond = Math.max(0, event.clientY - bottom + EDGE) - Math.max(0, top + 2 * EDGE - event.clientY);
    if (drop !== undefined) scroller.current.scrollBy(0, beyond / 2);
    setDrop(dropAt(event, press));
  });
  const onEnd = useEffectEvent((event?: PointerEvent): void => {
    const last = event && press && dropAt(event, press);
    if (last && (last.row !== press.from.row || last.start !== last.bar.start)) onDrop(last);
    setPress(undefined);
    setDrop(undefined);
  });
  useEffect(() => {
    if (press === undefined) return;
    const done = new AbortController();
    const { signal } = done;
    addEventListener("pointermove", (event) => onMove(event), { signal });
    addEventListener("pointerup", (event) => onEnd(event), { signal });
    addEventListener("pointercancel", () => onEnd(), { signal });
    addEventListener("keydown", ({ key }) => key === "Escape" && onEnd(), { signal });
    return () => done.abort();
  }, [press]);

  function onPointerDown(event: ReactPointerEvent): void {
    const subject = (event.target as Element).closest<HTMLElement>("[data-movable]")?.dataset.movable;
    const from = subject === undefined ? undefined : locate(rows, subject);
    if (from && event.button === 0 && event.pointerType !== "touch") setPress({ from, ...onSheet(event) });
  }

  return { drop, onPointerDown };
}
