// Lagrangian decomposition by service. Most groups, such as a service's hours or a destination, lie within one service.
// With the others relaxed, each service is a problem of its own, and small enough to branch on.
import { groupBy, range } from "../../../common/lists.ts";
import type { Model } from "../model/index.ts";
import { addGroup, LowSum } from "./lagrangian.ts";
import type { LoadDomains } from "./load-domains.ts";

/** One service's pairings, with the groups that hold no others. */
export interface Block {
  model: Model;
  /** The numbers that its pairings and cells have in the whole model. */
  pairings: number[];
  cells: number[];
  /** At `pairing * desks + desk`: what the relaxed groups charge for that choice. */
  deskCosts: Float64Array;
}

/** The multipliers of the whole model: by cell, and for the limit on moves. */
interface Multipliers {
  multipliers: Float64Array;
  moveMultiplier: number;
}

const LINKING = -1;

function blockOf(
  whole: Model,
  pairings: number[],
  groups: number[],
  { multipliers, moveMultiplier }: Multipliers,
): Block {
  const { desks } = whole;
  const numbers = new Map(groups.map((group, index) => [group, index]));
  const deskCosts = new Float64Array(pairings.length * desks);
  const cleared = new Uint8Array(deskCosts.length);
  const firstEntry = new Int32Array(pairings.length + 1);
  const entryGroup: number[] = [];
  const entryAmount: number[] = [];
  for (const [index, pairing] of pairings.entries()) {
    cleared.set(whole.cleared.subarray(pairing * desks, (pairing + 1) * desks), index * desks);
    for (let entry = whole.firstEntry[pairing]; entry < whole.firstEntry[pairing + 1]; entry++) {
      const [group, amount] = [whole.entryGroup[entry], whole.entryAmount[entry]];
      const own = numbers.get(group);
      if (own === undefined) {
        for (let desk = 0; desk < desks; desk++)
          deskCosts[index * desks + desk] += amount * multipliers[group * desks + desk];
      } else {
        entryGroup.push(own);
        entryAmount.push(amount);
      }
    }
    firstEntry[index + 1] = entryGroup.length;
  }
  const cells = groups.flatMap((group) => range(desks).map((desk) => group * desks + desk));
  const ofCells = (values: Float64Array): Float64Array => Float64Array.from(cells, (cell) => values[cell]);
  const model: Model = {
    ...whole,
    groups: groups.length,
    pairings: pairings.map((pairing) => whole.pairings[pairing]),
    cleared,
    currentDesk: Int32Array.from(pairings, (pairing) => whole.currentDesk[pairing]),
    firstEntry,
    entryGroup: Int32Array.from(entryGroup),
    entryAmount: Float64Array.from(entryAmount),
    startSurplus: ofCells(whole.startSurplus),
    weight: ofCells(whole.weight),
    squaredWeight: ofCells(whole.squaredWeight),
    share: ofCells(whole.share),
    moveCost: whole.moveCost + moveMultiplier,
    mustMove: [],
    spareMoves: Infinity,
  };
  return { model, pairings, cells, deskCosts };
}

/** No partition costs less than `constant` plus the least cost of each block, whatever the multipliers are. */
export function decompose(
  model: Model,
  domains: LoadDomains,
  relaxed: Multipliers,
): { blocks: Block[]; constant: number } {
  const services = [...groupBy(range(model.pairings.length), (pairing) => model.pairings[pairing].service).values()];
  const owner = new Array<number | undefined>(model.groups);
  for (const [service, pairings] of services.entries()) {
    for (const pairing of pairings) {
      for (let entry = model.firstEntry[pairing]; entry < model.firstEntry[pairing + 1]; entry++) {
        const group = model.entryGroup[entry];
        owner[group] = (owner[group] ?? service) === service ? service : LINKING;
      }
    }
  }
  const groupsOf = groupBy(range(model.groups), (group) => owner[group] ?? LINKING);
  const constant = new LowSum();
  constant.add(model.moveCost * model.mustMove.length);
  if (relaxed.moveMultiplier > 0) constant.add(-relaxed.moveMultiplier * model.spareMoves);
  for (const group of groupsOf.get(LINKING) ?? []) addGroup(model, domains, relaxed.multipliers, group, constant);
  const blocks = services.map((pairings, service) => blockOf(model, pairings, groupsOf.get(service) ?? [], relaxed));
  return { blocks, constant: constant.value };
}
