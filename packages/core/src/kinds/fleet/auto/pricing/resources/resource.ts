import type { Outage } from "../../../model/index.ts";

/**
 * A rule about one aircraft, as a resource of a shortest path problem: a number that starts at 0, that each leg changes,
 * and that must stay within limits. A later departure must never leave a route better off.
 */
export interface Resource {
  /** Whether the rule seldom binds, so that an exact search first tries without it. */
  readonly seldomBinds?: boolean;
  /** The amount after one more leg, or Infinity if the rule forbids that leg. `flight` is NONE for a ferry. */
  extend(used: number, flight: number, departure: number, minutes: number): number;
  /** Whether all that a route with `other` may still do, one with `used` may do too. */
  dominates(used: number, other: number): boolean;
  /** Whether a route may begin a maintenance slot, and whether it may end, with this amount. Default: yes. */
  mayBegin?(used: number, slot: Outage): boolean;
  mayEnd?(used: number): boolean;
}
