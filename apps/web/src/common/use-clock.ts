import type { Time } from "@airside/core/common/time";
import { useMemo, useSyncExternalStore } from "react";
import { Clock } from "./clock.ts";
import { TIME_ZONES } from "./time-zones.ts";

const STORED_AS = "airside.zone";

const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The zone in which this browser shows scenarios' times. */
export function chosenZone(): string {
  const zone = localStorage.getItem(STORED_AS) ?? "UTC";
  return TIME_ZONES.includes(zone) ? zone : "UTC";
}

export function chooseZone(zone: string): void {
  localStorage.setItem(STORED_AS, zone);
  for (const listener of listeners) listener();
}

/** A clock in the chosen zone. `sample` is any time of the scenario; without one, the clock is for date-times. */
export function useClock(sample: Time = ""): Clock {
  const zone = useSyncExternalStore(subscribe, chosenZone);
  return useMemo(() => new Clock(sample, zone), [sample, zone]);
}
