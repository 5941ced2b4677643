import { FlowNetwork, FlowNode } from "../model/flow.ts";
import type { Model } from "../model/index.ts";
import { nearestPosition, positionRange, usefulPositions } from "../model/rounds.ts";

/**
 * By team and useful position: the dual value of "one aircraft at most", from the potentials of a minimum-cost flow.
 * Any values that are not negative give a true estimate, so an interrupted flow does no harm.
 */
export function cellMultipliers(model: Model, priorities: number[], interrupted: () => boolean): number[][] {
  const network = new FlowNetwork();
  const sink = new FlowNode();
  const positions = usefulPositions(model, priorities);
  const nodes = positions.map((own, team) => {
    const chain = own.map(() => new FlowNode());
    for (const [index, node] of chain.entries()) {
      network.connect(node, sink, 0, 1);
      if (index <= model.started[team].length) continue;
      network.connect(node, chain[index - 1], own[index] - own[index - 1]);
      network.connect(chain[index - 1], node, own[index] - own[index - 1]);
    }
    return chain;
  });
  for (const { aircraft, teams } of model.groups) {
    for (const one of aircraft) {
      const source = new FlowNode();
      network.supply(source, 1);
      network.supply(sink, -1);
      for (const team of teams) {
        const [first, last] = positionRange(model, team, one);
        if (first > last) continue;
        const nearest = nearestPosition(model, team, one, priorities[one]);
        network.connect(source, nodes[team][positions[team].indexOf(nearest)], Math.abs(nearest - priorities[one]));
      }
    }
  }
  network.route(interrupted);
  return nodes.map((chain) => chain.map(({ potential }) => Math.max(0, sink.potential - potential)));
}
