import { groupBy, own, sum } from "../../../common/lists.ts";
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
  members: Pairing[];
  /** Each desk's fair share of the members' measure. */
  shares: number[];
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

  function fairShares(members: Pairing[]): number[] {
    const shares = scenario.desks.map(() => 0);
    for (const [present, alike] of groupBy(members, staffing)) {
      // A pairing may be pinned to a day on which all are absent. It is then shared as if none were.
      const staff = present.some(Boolean) ? present : headcounts(alike[0].service);
      const parts = criterion.share === "equal" ? shares.map(() => 1) : staff;
      const total = sum(alike, amountOf);
      const allParts = sum(parts);
      for (const [desk, part] of parts.entries()) shares[desk] += (total * part) / allParts;
    }
    return shares;
  }

  const counted = pairings.filter((pairing) => amountOf(pairing) > 0);
  return [...groupBy(counted, grouper(criterion.by))]
    .filter((entry): entry is [GroupKey, Pairing[]] => entry[0] !== undefined)
    .sort(([one], [other]) => (one < other ? -1 : one > other ? 1 : 0))
    .map(([key, members]) => ({ name: String(key), members, shares: fairShares(members) }));
}
