import { groupBy } from "../../../common/lists.ts";
import { type DutyTerms, dutiesOf, reservesAt } from "../crew-terms.ts";
import type { Crewing, CrewLeg } from "../evaluate/crews.ts";
import type { Operation } from "../evaluate/rotations.ts";
import type { Wait, Why } from "./why.ts";

/** Why a relief crew takes over, as a sentence. */
export function reliefReason(
  { show, rides }: Operation,
  { duty, ride, inbound, airport, ready, relief }: CrewLeg,
): string {
  const crew = `The crew of duty ${duty.id}`;
  if (relief === "elsewhere") return `${crew} is at ${airport}.`;
  if (relief === "notInTime") return `${crew} comes from ${inbound?.id}, and is not ready until ${show(ready)}.`;
  if (relief === "outOfHours")
    return `${crew} must land by ${show(duty.endBy)}, and ${ride.id} lands at ${show(ride.arrival)}.`;
  const tooLate = duty.flights.map(({ index }) => rides[index]).find((one) => one && one.arrival > duty.endBy);
  if (!tooLate) return `${crew} could still work ${ride.id}, but the plan relieves it here.`;
  return `${crew} must land by ${show(duty.endBy)}, and would run out of hours at ${tooLate.from}, before ${tooLate.id}.`;
}

/** The crews of a valid plan, as causes of delays and cancellations. Times are as `toMinute` counts. */
export class CrewCauses {
  private readonly operation: Operation;
  private readonly legsOf: Map<string, CrewLeg[]>;
  private readonly dutiesOf: Map<string, { duty: DutyTerms }[]>;
  private readonly relieved: Set<DutyTerms>;
  private readonly called: Map<string, unknown[]>;

  constructor(operation: Operation, { legs, reliefs, extraFlights }: Crewing) {
    this.operation = operation;
    this.legsOf = groupBy(legs, ({ ride }) => ride.id);
    const rostered = dutiesOf(operation.scenario).flatMap((duty) => duty.flights.map(({ id }) => ({ id, duty })));
    this.dutiesOf = groupBy(rostered, ({ id }) => id);
    this.relieved = new Set(reliefs.map(({ duty }) => duty));
    this.called = groupBy([...reliefs.map(({ ride }) => ride), ...extraFlights], ({ from }) => from);
  }

  /** The wait of a flight that could leave at `time` for the last of its crews. */
  waitOf(flight: string, time: number): Wait | undefined {
    const working = (this.legsOf.get(flight) ?? []).filter(({ relief, ready }) => !relief && ready > time);
    const [last] = working.sort((a, b) => b.ready - a.ready);
    if (!last?.inbound) return undefined;
    const { duty, inbound, ready } = last;
    const detail = `It waits for its crew from ${inbound.id}, which lands at ${this.operation.show(inbound.arrival)}.`;
    return { why: { code: "lateCrew", detail, ids: [inbound.id, duty.id] }, minutes: ready - time };
  }

  /** For a cancelled flight from `airport` that could land no sooner than `arrival`: its crew is out of hours, with no relief. */
  noCrew(flight: string, airport: string, arrival: number): Why | undefined {
    const { scenario, show } = this.operation;
    const over = this.dutiesOf.get(flight)?.find(({ duty }) => arrival > duty.endBy && !this.relieved.has(duty));
    if (!over || (this.called.get(airport)?.length ?? 0) < reservesAt(scenario, airport)) return undefined;
    const { id, endBy } = over.duty;
    const detail = `It cannot land before ${show(arrival)}, the crew of duty ${id} must land by ${show(endBy)}, and ${airport} has no reserve left.`;
    return { code: "noCrew", detail, ids: [id, airport] };
  }
}
