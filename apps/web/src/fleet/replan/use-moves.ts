import { toMinute } from "@airside/core/common/time";
import { nowOf } from "@airside/core/kinds/fleet/terms";
import { useMemo } from "react";
import { useParam } from "../../common/use-param.ts";
import type { Draft } from "./draft.ts";
import { isOpen, type Move, parseMoves } from "./moves.ts";

export interface Moves {
  list: Move[];
  /** For each flight that can be moved, the earliest that it can leave. */
  earliest: Map<string, number>;
  /** Puts a move in place of any earlier one of its flight. */
  make(move: Move): void;
  undo(flight: string): void;
  undoAll(): void;
  /** Moves a flight, or undoes its move if that is where the plan had it. */
  put(flight: string, aircraft: string, departure: number): void;
  /** Cancels a flight, or undoes that. */
  toggleCancelled(flight: string): void;
}

/** The moves made by hand on a plan. They are kept in the address, so they outlast a reload and can be sent on. */
export function useMoves({ scenario, plan }: Draft, enabled: boolean): Moves {
  const [json, setJson] = useParam("moves");
  const list = useMemo(() => (enabled ? parseMoves(json, scenario) : []), [json, scenario, enabled]);
  const earliest = useMemo(() => {
    const now = nowOf(scenario);
    const open = enabled ? scenario.flights.filter(isOpen) : [];
    return new Map(
      open.map(({ id, departure, delayMinutes = 0 }) => [id, Math.max(now, toMinute(departure) + delayMinutes)]),
    );
  }, [scenario, enabled]);

  const set = (moves: Move[]): void => setJson(moves.length === 0 ? "" : JSON.stringify(moves));
  const others = (flight: string): Move[] => list.filter((move) => move.flight !== flight);
  const make = (move: Move): void => set([...others(move.flight), move]);
  const undo = (flight: string): void => set(others(flight));
  return {
    list,
    earliest,
    make,
    undo,
    undoAll: () => set([]),
    put(flight, aircraft, wanted) {
      const departure = Math.max(wanted, earliest.get(flight) ?? wanted);
      const leg = plan.legs.find((one) => one.flight === flight);
      const keepsTime = leg !== undefined && toMinute(leg.departure) !== departure;
      if (leg?.aircraft === aircraft && !keepsTime) undo(flight);
      else make({ action: "put", flight, aircraft, departure, keepsTime });
    },
    toggleCancelled(flight) {
      if (list.some((move) => move.flight === flight && move.action === "cancel")) undo(flight);
      else if (earliest.has(flight)) make({ action: "cancel", flight });
    },
  };
}
