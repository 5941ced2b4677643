import type { SearchContext } from "../../kind.ts";
import type { Incumbent } from "../model/incumbent.ts";
import { asSquared, type Model, NO_DESK } from "../model/index.ts";
import { Partition } from "../model/partition.ts";
import type { CrewDetails } from "../result-schema.ts";
import type { CrewPlan } from "../schema.ts";
import { deskNumbers } from "../terms/index.ts";
import { ea2, paperOrders } from "./ea2.ts";

/** Keeps the wanted desks as far as the rules allow, and places the other pairings as EA-2 does. */
function follow(model: Model, wanted: Int32Array): Partition {
  const partition = new Partition(asSquared(model));
  for (const [pairing, desk] of wanted.entries()) {
    if (desk !== NO_DESK && partition.allows(pairing, desk)) partition.put(pairing, desk);
  }
  return Partition.of(model, partition.fill(paperOrders(model)[2].pairings()).deskOf);
}

/** The partitions that a search may start from: the current desks and an earlier plan; with neither, EA-2's. */
export function* startingPartitions(model: Model, earlier: CrewPlan | undefined): Generator<Partition> {
  const numbers = deskNumbers(model.scenario);
  const planned = new Map(earlier?.assignments.map(({ pairing, desk }) => [pairing, numbers.get(desk)]));
  const asPlanned = model.currentDesk.map((desk, pairing) => planned.get(model.pairings[pairing].id) ?? desk);
  const hints = (earlier ? [model.currentDesk, asPlanned] : [model.currentDesk]).filter((desks) =>
    desks.some((desk) => desk !== NO_DESK),
  );
  for (const desks of hints) yield follow(model, desks);
  if (hints.length === 0) for (const { partition } of ea2(model)) yield partition;
}

/** Gives the incumbent each starting partition as soon as it is made, while there is time. */
export function offerStart(model: Model, context: SearchContext<CrewPlan, CrewDetails>, incumbent: Incumbent): void {
  for (const partition of startingPartitions(model, context.startFrom)) {
    incumbent.consider(partition);
    if (context.budget.interrupted()) return;
  }
}
