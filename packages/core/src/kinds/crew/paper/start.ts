import { type Model, NO_DESK } from "../model/index.ts";
import { Split } from "../model/split.ts";
import type { CrewPlan } from "../schema.ts";
import { deskNumbers } from "../terms/index.ts";
import { cheapest, ea2, paperOrders } from "./ea2.ts";

/** Keeps the wanted desks as far as the rules allow, and places the other pairings as EA-2 does. */
function follow(model: Model, wanted: Int32Array): Split {
  const split = new Split(model);
  for (const [pairing, desk] of wanted.entries()) {
    if (desk !== NO_DESK && split.allows(pairing, desk)) split.put(pairing, desk);
  }
  split.fill(paperOrders(model)[2].pairings);
  split.reset(split.deskOf);
  return split;
}

/** Where a search starts: the better of the present desks and an earlier plan; with neither, EA-2's split. */
export function startingSplit(model: Model, earlier: CrewPlan | undefined): Split {
  const numbers = deskNumbers(model.scenario);
  const planned = new Map(earlier?.assignments.map(({ pairing, desk }) => [pairing, numbers.get(desk)]));
  const asPlanned = model.home.map((home, pairing) => planned.get(model.pairings[pairing].id) ?? home);
  const hints = (earlier ? [model.home, asPlanned] : [model.home]).filter((desks) =>
    desks.some((desk) => desk !== NO_DESK),
  );
  return cheapest(hints.length > 0 ? hints.map((desks) => follow(model, desks)) : ea2(model).map(({ split }) => split));
}
