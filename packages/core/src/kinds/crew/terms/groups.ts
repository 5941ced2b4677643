import { entryOf, own, sum } from "../../../common/lists.ts";
import { type CrewScenario, type Criterion, DEFAULT_CRITERIA, type Pairing, pairingSchema } from "../schema.ts";
import { headcountsOf, staffingOf } from "./index.ts";

export const MEASURES: Record<string, (pairing: Pairing) => number> = {
  pairings: () => 1,
  nights: ({ night }) => (night ? 1 : 0),
  flightMinutes: ({ flightMinutes }) => flightMinutes,
  crewMinutes: ({ flightMinutes, crewSize }) => flightMinutes * crewSize,
};

type Field = Exclude<keyof Pairing, "attributes">;
type GroupKey = string | number | boolean;

export const GROUPING_FIELDS = Object.keys(pairingSchema.shape).filter((field) => field !== "attributes");

/** The pairings that one criterion balances together, such as those of one day. */
export interface Group {
  name: string;
  /** Their positions in the list that was grouped. */
  members: number[];
  /** Each desk's fair share of the members' measure. */
  shares: number[];
}

/** How much of a measure falls on the days of a service that have the same staff. */
interface Work {
  service: string;
  total: number;
}

/** The scenario's own criteria, or else the default ones. */
export function criteriaOf(scenario: CrewScenario): readonly Criterion[] {
  return scenario.criteria ?? DEFAULT_CRITERIA;
}

/** How much of a measure a pairing has. A missing attribute counts as 0. */
export function measurer(measure: string): (pairing: Pairing) => number {
  return own(MEASURES, measure) ?? (({ attributes }) => Number(own(attributes, measure) ?? 0));
}

/** The group that a pairing is in. One that lacks the field or attribute is in none. */
export function grouper(by: string | undefined): (pairing: Pairing) => GroupKey | undefined {
  if (by === undefined) return () => "all";
  const isField = GROUPING_FIELDS.includes(by);
  return (pairing) => (isField ? pairing[by as Field] : undefined) ?? own(pairing.attributes, by);
}

/** A criterion's groups among `pairings`, in order of name. Groups with none of the measure are left out. */
export function groupsOf(scenario: CrewScenario, criterion: Criterion, pairings: readonly Pairing[]): Group[] {
  const staffing = staffingOf(scenario);
  const headcounts = headcountsOf(scenario);
  const amountOf = measurer(criterion.measure);
  const keyOf = grouper(criterion.by);
  // One pass in the list's order: going through a large month group by group would miss the cache at each pairing.
  const groups = new Map<GroupKey, { members: number[]; byStaff: Map<readonly number[], Work> }>();
  for (let position = 0; position < pairings.length; position++) {
    const pairing = pairings[position];
    const amount = amountOf(pairing);
    const key = amount > 0 ? keyOf(pairing) : undefined;
    if (key === undefined) continue;
    const { members, byStaff } = entryOf(groups, key, () => ({ members: [], byStaff: new Map() }));
    members.push(position);
    const present = staffing(pairing);
    const work = byStaff.get(present);
    if (work) work.total += amount;
    else byStaff.set(present, { service: pairing.service, total: amount });
  }

  function fairShares(byStaff: Map<readonly number[], Work>): number[] {
    const shares = scenario.desks.map(() => 0);
    for (const [present, { service, total }] of byStaff) {
      // A pairing may be pinned to a day on which all are absent. It is then shared as if none were.
      const staff = present.some(Boolean) ? present : headcounts(service);
      const parts = criterion.share === "equal" ? shares.map(() => 1) : staff;
      const allParts = sum(parts);
      for (let desk = 0; desk < parts.length; desk++) shares[desk] += (total * parts[desk]) / allParts;
    }
    return shares;
  }

  return [...groups]
    .sort(([one], [other]) => (one < other ? -1 : one > other ? 1 : 0))
    .map(([key, { members, byStaff }]) => ({ name: String(key), members, shares: fairShares(byStaff) }));
}
