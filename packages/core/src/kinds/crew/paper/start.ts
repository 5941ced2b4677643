import { asSquared, type Model, NO_DESK } from "../model/index.ts";
import { Partition } from "../model/partition.ts";
import type { CrewPlan } from "../schema.ts";
import { deskNumbers } from "../terms/index.ts";
import { cheapest, ea2, paperOrders } from "./ea2.ts";

/** Keeps the wanted desks as far as the rules allow, and places the other pairings as EA-2 does. */
function follow(model: Model, wanted: Int32Array): Partition {
  const partition = new Partition(asSquared(model));
  for (const [pairing, desk] of wanted.entries()) {
    if (desk !== NO_DESK && partition.allows(pairing, desk)) partition.put(pairing, desk);
  }
  return Partition.of(model, partition.fill(paperOrders(model)[2].pairings).deskOf);
}

/** Where a search starts: the better of the present desks and an earlier plan; with neither, EA-2's partition. */
export function startingPartition(model: Model, earlier: CrewPlan | undefined): Partition {
  const numbers = deskNumbers(model.scenario);
  const planned = new Map(earlier?.assignments.map(({ pairing, desk }) => [pairing, numbers.get(desk)]));
  const asPlanned = model.currentDesk.map(
    (currentDesk, pairing) => planned.get(model.pairings[pairing].id) ?? currentDesk,
  );
  const hints = (earlier ? [model.currentDesk, asPlanned] : [model.currentDesk]).filter((desks) =>
    desks.some((desk) => desk !== NO_DESK),
  );
  return cheapest(
    hints.length > 0 ? hints.map((desks) => follow(model, desks)) : ea2(model).map(({ partition }) => partition),
  );
}
