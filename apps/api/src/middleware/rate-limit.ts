import { TokenBucket } from "limiter";

/** A caller may spend this many seconds' worth of requests at once. */
const BURST_SECONDS = 2;
/** As good as no limit, and within what a `TokenBucket` takes. */
const MOST_PER_SECOND = 1e9;

/**
 * A token bucket for each caller, in this process alone. Callers are keys, so there are few.
 * @returns a function that counts a caller's request, and tells whether it is allowed
 */
export function rateLimit(perSecond: number): (caller: string) => boolean {
  const tokensPerInterval = Math.min(perSecond, MOST_PER_SECOND);
  const bucketSize = Math.max(1, BURST_SECONDS * tokensPerInterval);
  const buckets = new Map<string, TokenBucket>();
  return (caller) => {
    let bucket = buckets.get(caller);
    if (!bucket) {
      bucket = new TokenBucket({ bucketSize, tokensPerInterval, interval: "second" });
      bucket.content = bucketSize;
      buckets.set(caller, bucket);
    }
    return bucket.tryRemoveTokens(1);
  };
}
