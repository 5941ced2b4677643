import { counted } from "../../common/format.ts";
import { groupBy, own, sum } from "../../common/lists.ts";
import { didYouMean, duplicateIds, type Fault, fault, quote, suggester } from "../../input/faults.ts";
import type { Options } from "../../options.ts";
import type { CrewScenario } from "./schema.ts";
import { criteriaOf, GROUPING_FIELDS, grouper, MEASURES } from "./terms/groups.ts";
import { deskNumbers, headcountsOf, inMonth, isInMonth, monthAttendants, monthPairings } from "./terms/index.ts";

/** The result lists every desk in every group. */
const MAX_TABLE_CELLS = 2_000_000;
/** HiGHS has 2 GiB in WebAssembly. */
const MAX_MILP_CHOICES = 200_000;
/** A measure's values are squared and divided by, which must stay within floating point. */
const SMALLEST_AMOUNT = 1e-6;
const LARGEST_AMOUNT = 1e12;

function unstaffedServices(scenario: CrewScenario): Fault[] {
  const headcounts = headcountsOf(scenario);
  const listed = scenario.desks.flatMap((desk) => Object.keys(monthAttendants(scenario, desk)));
  const staffed = (service: string): boolean => headcounts(service).some((cleared) => cleared > 0);
  return [...groupBy(monthPairings(scenario), ({ service }) => service)]
    .filter(([service]) => !staffed(service))
    .map(([service, pairings]) =>
      fault(
        ["pairings", scenario.pairings.indexOf(pairings[0]), "service"],
        `No desk has attendants cleared for ${quote(service)}${inMonth(scenario)}, the service of ${counted(pairings.length, "pairing")}.` +
          (didYouMean(service, listed.filter(staffed)) || " Add it to a desk's attendants."),
      ),
    );
}

function brokenPins(scenario: CrewScenario): Fault[] {
  const numbers = deskNumbers(scenario);
  const suggest = suggester(scenario.desks.map(({ id }) => id));
  const headcounts = headcountsOf(scenario);
  return scenario.pairings.flatMap((pairing, index) => {
    if (!pairing.pinned) return [];
    const pin = `Pairing ${quote(pairing.id)} is pinned`;
    const at = (detail: string): Fault[] => [fault(["pairings", index, "desk"], detail)];
    if (pairing.desk === undefined) return at(`${pin} but has no desk. Give it one, or unpin it.`);
    const pinTo = `${pin} to ${quote(pairing.desk)}`;
    if (!numbers.has(pairing.desk)) return at(`${pinTo}, which is not a desk.${suggest(pairing.desk)}`);
    if (!isInMonth(scenario, pairing) || headcounts(pairing.service)[numbers.get(pairing.desk) ?? -1] > 0) return [];
    return at(`${pinTo}, which has nobody cleared for ${quote(pairing.service)}${inMonth(scenario)}. Unpin it.`);
  });
}

function reversedAbsences({ desks }: CrewScenario): Fault[] {
  return desks.flatMap(({ id, absences = [] }, desk) =>
    absences.flatMap(({ first, last }, index) => {
      if (first <= last) return [];
      const detail = `An absence on ${quote(id)} ends on ${last}, before it begins on ${first}.`;
      return [fault(["desks", desk, "absences", index, "last"], detail)];
    }),
  );
}

function unmeasurableValues({ pairings }: CrewScenario, measure: string): Fault[] {
  return pairings.flatMap(({ attributes }, index) => {
    const value = own(attributes, measure) ?? 0;
    if (value === 0 || (typeof value === "number" && value >= SMALLEST_AMOUNT && value <= LARGEST_AMOUNT)) return [];
    const advice = `Use 0, or a number from ${SMALLEST_AMOUNT} to ${LARGEST_AMOUNT.toExponential()}.`;
    return [
      fault(["pairings", index, "attributes", measure], `${quote(value)} cannot be a criterion's measure. ${advice}`),
    ];
  });
}

function unknownAttributes(scenario: CrewScenario): Fault[] {
  const { pairings, criteria = [] } = scenario;
  if (pairings.length === 0 || criteria.length === 0) return [];
  const attributes = new Set(pairings.flatMap((pairing) => Object.keys(pairing.attributes ?? {})));
  return criteria.flatMap(({ measure, by }, index) => {
    const faults: Fault[] = [];
    if (!own(MEASURES, measure) && !attributes.has(measure)) {
      const builtIn = Object.keys(MEASURES);
      const advice = didYouMean(measure, [...builtIn, ...attributes]) || ` Built in are ${builtIn.join(", ")}.`;
      faults.push(fault(["criteria", index, "measure"], `No pairing has the attribute ${quote(measure)}.${advice}`));
    }
    const keyOf = grouper(by);
    if (by !== undefined && pairings.every((pairing) => keyOf(pairing) === undefined)) {
      const others = [...GROUPING_FIELDS, ...attributes].filter((name) => name !== by);
      const detail = `No pairing has the field or attribute ${quote(by)}.${didYouMean(by, others)}`;
      faults.push(fault(["criteria", index, "by"], detail));
    }
    return faults;
  });
}

function oversizedTables(scenario: CrewScenario): Fault[] {
  const pairings = monthPairings(scenario);
  const groups = sum(criteriaOf(scenario), ({ by }) => new Set(pairings.map(grouper(by))).size);
  if (groups * scenario.desks.length <= MAX_TABLE_CELLS) return [];
  const size = `The criteria make ${groups} groups for ${scenario.desks.length} desks`;
  return [fault(["criteria"], `${size}, and groups times desks may be ${MAX_TABLE_CELLS}. Group more coarsely.`)];
}

/** Faults that span fields. */
export function check(scenario: CrewScenario): Fault[] {
  const { desks, pairings, criteria = [] } = scenario;
  const measured = new Set(criteria.map(({ measure }) => measure).filter((measure) => !own(MEASURES, measure)));
  return [
    ...duplicateIds("desks", desks, "id"),
    ...duplicateIds("pairings", pairings, "id"),
    ...duplicateIds("criteria", criteria, "name"),
    ...unstaffedServices(scenario),
    ...reversedAbsences(scenario),
    ...brokenPins(scenario),
    ...unknownAttributes(scenario),
    ...[...measured].flatMap((measure) => unmeasurableValues(scenario, measure)),
    ...oversizedTables(scenario),
  ];
}

/** Refuses `milp` for a scenario that is not linear, or too large for it. */
export function checkOptions(scenario: CrewScenario, { algorithm }: Options): Fault[] {
  if (algorithm !== "milp") return [];
  if (scenario.objective !== "linear") {
    return [fault(["algorithm"], '"milp" needs `objective` to be "linear". Set that, or use "auto".')];
  }
  const choices = monthPairings(scenario).filter(({ pinned }) => !pinned).length * scenario.desks.length;
  if (choices <= MAX_MILP_CHOICES) return [];
  const size = `up to ${MAX_MILP_CHOICES} unpinned pairings times desks, and here are ${choices}`;
  return [fault(["algorithm"], `"milp" takes ${size}. Use "auto".`)];
}
