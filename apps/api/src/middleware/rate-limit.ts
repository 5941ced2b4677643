/** A caller may spend this many seconds' worth of requests at once. */
const BURST_SECONDS = 2;

/**
 * A token bucket for each caller, in this process alone. Callers are keys, so there are few.
 * A library's bucket would need as many lines again to be kept by caller and to start full.
 */
export class RateLimit {
  private readonly perSecond: number;
  private readonly buckets = new Map<string, { tokens: number; at: number }>();

  constructor(perSecond: number) {
    this.perSecond = perSecond;
  }

  /** Counts a request, if it is allowed. */
  admits(caller: string): boolean {
    const at = performance.now() / 1000;
    const full = Math.max(1, BURST_SECONDS * this.perSecond);
    const last = this.buckets.get(caller);
    const tokens = last ? Math.min(full, last.tokens + (at - last.at) * this.perSecond) : full;
    if (tokens < 1) return false;
    this.buckets.set(caller, { tokens: tokens - 1, at });
    return true;
  }
}
