import { useSyncExternalStore } from "react";
import { flushSync } from "react-dom";

let printing = false;
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The browser lays the paper out as soon as its event has been handled, so React may not wait. */
function setPrinting(value: boolean): void {
  printing = value;
  flushSync(() => {
    for (const listener of listeners) listener();
  });
}

addEventListener("beforeprint", () => setPrinting(true));
addEventListener("afterprint", () => setPrinting(false));

/** Whether the page is being printed. What shows a part at a time on the screen must then show all. */
export function usePrinting(): boolean {
  return useSyncExternalStore(subscribe, () => printing);
}
