import { groupBy } from "../../../../common/lists.ts";
import type { SearchContext } from "../../../kind.ts";
import { formerPlaces } from "../../model/former-places.ts";
import type { Model } from "../../model/index.ts";
import { costOf, inPriorityOrder, toPlan } from "../../model/rounds.ts";
import type { MaintenancePlan } from "../../schema.ts";
import { priorityOf } from "../../terms.ts";
import { QueueNetwork } from "./network.ts";

/**
 * `auto` for `priority`: a minimum-cost flow. Among its optima it takes, in this order, the earliest positions for
 * each priority from the most urgent on, the most even queues, and the fewest changes to the plan to start from.
 */
export function searchPriority(model: Model, context: SearchContext<MaintenancePlan>): void {
  const { scenario } = model;
  const priorities = scenario.aircraft.map(priorityOf);
  const former = formerPlaces(scenario, context.startFrom);
  const turn = former.map((place) => place?.position ?? Number.MAX_SAFE_INTEGER);
  const interrupted = (): boolean => context.budget.interrupted();
  const formerTeams = former.map((place) => place?.team);
  const network = new QueueNetwork(model, priorities, formerTeams);

  if (!network.optimize(interrupted)) {
    const packed = model.feasibleAssignment.map((aircraft) => ({
      aircraft,
      positions: aircraft.map((_, place) => place + 1),
    }));
    context.offer(() => toPlan(scenario, inPriorityOrder(packed, priorities, model.started)));
    return;
  }
  const optimum = network.queues(turn);
  context.proveBound(costOf(optimum, priorities));
  context.offer(() => toPlan(scenario, optimum), [1]);

  const levels = [...groupBy(network.classes, ({ priority }) => priority)].sort(([a], [b]) => a - b);
  const preferences = [
    ...levels.map(([, classes]) => network.preferEarly.bind(network, classes)),
    () => network.preferEvenQueues(),
    () => network.preferFormerTeams(),
  ];
  for (const statePreference of preferences) {
    statePreference();
    if (network.optimize(interrupted)) continue;
    const detail = "The plan is optimal, but the solve ended before it had chosen among the equally good plans.";
    context.warn({ code: "tiesUnresolved", detail, ids: [] });
    return;
  }
  context.offer(() => toPlan(scenario, network.queues(turn)), [0]);
}
