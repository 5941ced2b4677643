import { memo, type ReactNode } from "react";
import { TIME_ZONES } from "../common/time-zones.ts";
import { chooseZone, useClock } from "../common/use-clock.ts";

/** Chooses the zone of every scenario's times. The browser remembers it. */
export const ZoneSelect = memo(function ZoneSelect(): ReactNode {
  const { zone } = useClock();
  return (
    <select
      className="zone"
      aria-label="Show times in"
      value={zone}
      onChange={({ target }) => chooseZone(target.value)}
    >
      {TIME_ZONES.map((name) => (
        <option key={name}>{name}</option>
      ))}
    </select>
  );
});
