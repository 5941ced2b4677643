import { formatNumber, listed } from "../../../common/format.ts";
import { sum } from "../../../common/lists.ts";
import type { Operation, TimedLeg } from "../evaluate/rotations.ts";
import type { Cause, Change, Decision } from "../result-schema.ts";
import { seatsOf } from "../terms.ts";
import type { PlacedChange } from "./changes.ts";

/** What is known of why a plan is as it is. */
export interface Background {
  /** By flight. */
  causes: Map<string, Cause>;
  /** When each flight leaves under doing nothing, as `toMinute` counts. One that is absent is cancelled there. */
  departuresIfNothing: Map<string | undefined, number>;
}

type Words = Omit<Decision, "changes">;

function distinct(names: (string | undefined)[]): string[] {
  return [...new Set(names)].filter((name) => name !== undefined);
}

function flightsOf(changes: PlacedChange[]): string[] {
  return distinct(changes.map(({ change }) => change.flight));
}

/** What the legs gain against doing nothing, if anything. */
function gain(changes: PlacedChange[], { departuresIfNothing }: Background): string | undefined {
  const legs = [...new Set(changes.flatMap(({ leg }) => (leg?.open?.flight.aircraft === undefined ? [] : leg)))];
  const saved = legs.filter(({ flightId }) => !departuresIfNothing.has(flightId));
  if (saved.length > 0)
    return `Flies ${listed(distinct(saved.map(({ flightId }) => flightId)))}, which doing nothing cancels.`;
  const minutesWon = ({ flightId, departure }: TimedLeg): number =>
    (departuresIfNothing.get(flightId) ?? departure) - departure;
  const earlier = legs.filter((leg) => minutesWon(leg) > 0);
  if (earlier.length === 0) return undefined;
  const names = listed(distinct(earlier.map(({ flightId }) => flightId)));
  return `Takes ${formatNumber(sum(earlier, minutesWon))} min of delay off ${names}, against doing nothing.`;
}

function moreSeats({ fleet }: Operation, swaps: PlacedChange[]): string | undefined {
  const seats = (id = ""): number => {
    const aircraft = fleet.get(id)?.aircraft;
    return aircraft ? seatsOf(aircraft) : Infinity;
  };
  const larger = swaps.filter(({ change }) => seats(change.aircraft) > seats(change.previousAircraft));
  return larger.length > 0 ? `Puts ${listed(flightsOf(larger))} on an aircraft with more seats.` : undefined;
}

/** What an aircraft does next where a leg takes it. */
function positioning({ rotations, show }: Operation, leg: TimedLeg): string {
  const { legs = [], outages = [] } = rotations.find(({ aircraft }) => aircraft.id === leg.aircraft) ?? {};
  const next = legs.find(({ departure, ferry }) => departure > leg.departure && !ferry);
  const slot = outages.find(
    ({ binding, from }) => binding && from > leg.departure && from < (next?.departure ?? Infinity),
  );
  if (slot) return `Brings ${leg.aircraft} to ${slot.airport} for its maintenance slot at ${show(slot.from)}.`;
  if (next) return `Brings ${leg.aircraft} to ${next.from} for ${next.flightId}.`;
  return `Has ${leg.aircraft} end the day at ${legs.at(-1)?.to}.`;
}

function swapWords(operation: Operation, swaps: PlacedChange[], all: PlacedChange[], background: Background): Words {
  const taking = distinct(swaps.map(({ change }) => change.aircraft));
  const giving = distinct(swaps.map(({ change }) => change.previousAircraft));
  const flights = listed(flightsOf(swaps));
  const last = swaps[swaps.length - 1].leg as TimedLeg;
  const trade = taking.length > 1 && giving.length > 0 && giving.every((id) => taking.includes(id));
  const instead = giving.length > 0 ? ` in place of ${listed(giving)}` : "";
  return {
    title: trade
      ? `${listed(taking)} trade routes at ${swaps[0].change.from}`
      : `Fly ${flights} with ${listed(taking)}${instead}`,
    purpose:
      gain(all, background) ??
      (giving.length === 0
        ? `No aircraft was planned for ${flights}.`
        : (moreSeats(operation, swaps) ?? positioning(operation, last))),
  };
}

/** A decision's title, after its weightiest change, and what it is for. */
export function wordDecision(operation: Operation, changes: PlacedChange[], background: Background): Words {
  const only = (...actions: Change["action"][]): PlacedChange[] =>
    changes.filter(({ change }) => actions.includes(change.action));
  const swaps = only("swap", "assign");
  if (swaps.length > 0) return swapWords(operation, swaps, changes, background);
  const [{ change, leg, purpose }] = [...only("ferry"), ...changes];
  const cause = background.causes.get(change.flight ?? "");
  const flights = listed(flightsOf(changes));
  const titles: Partial<Record<Change["action"], string>> = {
    cancel: `Cancel ${flights}`,
    retime: `${cause?.code === "heldForPassengers" ? "Hold" : "Retime"} ${flights}`,
  };
  const title = titles[change.action] ?? change.detail.slice(0, -1);
  if (purpose !== undefined) return { title, purpose };
  if (change.action === "ferry" && leg) return { title, purpose: positioning(operation, leg) };
  if (change.action === "reinstate") return { title, purpose: `${change.flight} can fly after all.` };
  return { title, purpose: `${change.flight}: ${cause?.detail ?? "It can leave on time after all."}` };
}
