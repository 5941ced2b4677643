import type { SearchContext } from "../../kind.ts";
import { Incumbent } from "../model/incumbent.ts";
import type { Model } from "../model/index.ts";
import type { CrewDetails } from "../result-schema.ts";
import type { CrewPlan } from "../schema.ts";
import { ea1 } from "./ea1.ts";
import { ea2 } from "./ea2.ts";

/** The algorithm `ea1`. */
export function searchEa1(model: Model, context: SearchContext<CrewPlan, CrewDetails>): void {
  new Incumbent(model, context).consider(ea1(model, context.budget));
}

/** The algorithm `ea2`: the best of its four orders, with what each scored. */
export function searchEa2(model: Model, context: SearchContext<CrewPlan, CrewDetails>): void {
  const incumbent = new Incumbent(model, context);
  const orders: NonNullable<CrewDetails["orders"]> = [];
  for (const { name, partition } of ea2(model)) {
    orders.push({ order: orders.length + 1, name, objective: partition.cost });
    context.annotate({ orders });
    incumbent.consider(partition);
  }
}
