import { type ScaleLinear, scaleUtc } from "d3-scale";
import { memo, type ReactNode } from "react";
import { type Clock, MINUTES_A_DAY } from "../common/clock.ts";

/** From a minute to pixels along the track. */
export type Scale = ScaleLinear<number, number>;

interface AxisProps {
  scale: Scale;
  clock: Clock;
  now: number | undefined;
}

const PIXELS_A_TICK = 80;
const TICK_WIDTH = 36;
export const NOW_WIDTH = 72;

function ticksOf(scale: Scale, clock: Clock): number[] {
  const count = scale.range()[1] / PIXELS_A_TICK;
  if (!clock.dated) return scale.ticks(count).filter(Number.isInteger);
  const ticks = scaleUtc(
    scale.domain().map((minute) => clock.toLocal(minute) * 60_000),
    [0, 1],
  )
    .ticks(count)
    .map((date) => clock.fromLocal(date.getTime() / 60_000))
    .filter(Number.isInteger);
  return [...new Set(ticks)];
}

/** The ticks at which a day is first seen. */
function dayStarts(ticks: number[], clock: Clock): number[] {
  const dayOf = (minute: number): number => Math.floor(clock.toLocal(minute) / MINUTES_A_DAY);
  return ticks.filter((tick, index) => index === 0 || dayOf(tick) !== dayOf(ticks[index - 1]));
}

/** The times along the top of a timeline. */
export const Axis = memo(function Axis({ scale, clock, now }: AxisProps): ReactNode {
  const ticks = ticksOf(scale, clock);
  const hasRoom = (tick: number): boolean => scale(tick) + TICK_WIDTH < scale.range()[1];
  const nowLeft = Math.min(scale(now ?? 0), scale.range()[1] - NOW_WIDTH);
  const isClearOfNow = (tick: number): boolean =>
    now === undefined || scale(tick) + TICK_WIDTH < nowLeft || scale(tick) > nowLeft + NOW_WIDTH;
  const days = clock.dated ? dayStarts(ticks.filter(hasRoom), clock) : [];
  return (
    <div className="timeline-track">
      {days.map((day, index) => (
        <div
          key={day}
          className="axis-day"
          style={{ left: scale(day), width: scale(days[index + 1] ?? scale.domain()[1]) - scale(day) }}
        >
          <span>{clock.day(day)}</span>
        </div>
      ))}
      {ticks
        .filter((tick) => hasRoom(tick) && isClearOfNow(tick))
        .map((tick) => (
          <span key={tick} className="axis-tick" style={{ left: scale(tick) }}>
            {clock.time(tick)}
          </span>
        ))}
      {now !== undefined && (
        <span className="axis-now" style={{ left: nowLeft }}>
          Now {clock.time(now)}
        </span>
      )}
    </div>
  );
});

/** The lines that run down from the ticks and from now, behind the rows. */
export const Grid = memo(function Grid({ scale, clock, now }: AxisProps): ReactNode {
  return (
    <div className="timeline-grid">
      {ticksOf(scale, clock).map((tick) => (
        <i key={tick} style={{ left: scale(tick) }} />
      ))}
      {now !== undefined && <i className="now" style={{ left: scale(now) }} />}
    </div>
  );
});
