import type { SearchContext } from "../../kind.ts";
import type { Model } from "../model/index.ts";
import type { MaintenancePlan } from "../schema.ts";
import { isTimed } from "../terms.ts";
import { searchDelay } from "./delay/index.ts";
import { searchPriority } from "./priority/index.ts";

/** The default algorithm, which has a method of its own for each objective. */
export function searchAuto(model: Model, context: SearchContext<MaintenancePlan>): void {
  (isTimed(model.scenario) ? searchDelay : searchPriority)(model, context);
}
