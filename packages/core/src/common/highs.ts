import type { Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** This thread's HiGHS runtime, loaded on first use. Dispose each model: the runtime outlives the solve. */
export function loadHighs(): Promise<Highs> {
  loading ??= import("highs").then(({ default: load }) => load());
  return loading;
}
